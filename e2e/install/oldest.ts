const scoped = (scope: string, version: string, ...names: string[]) =>
  names.map((name) => `${scope}/${name}@${version}`);

const prisma = (version: string) => [
  `prisma@${version}`,
  ...scoped('@prisma', version, 'client', 'adapter-libsql', 'adapter-pg'),
];

/**
 * The lowest version of each peer range, in sets that npm can install together. The install tests
 * run each set, and `peer-ranges.test.ts` compares them with the packages' manifests.
 */
export const OLDEST = {
  angular: scoped('@angular', '21.2.0', 'common', 'compiler', 'core', 'forms', 'platform-browser'),

  nest10: [
    ...scoped('@nestjs', '10.0.0', 'common', 'core', 'platform-express', 'testing'),
    '@nestjs/swagger@7.0.0',
    '@types/express@4.17.13',
    'class-transformer@0.5.1',
    'class-validator@0.14.0',
    'express@4.18.0',
    'reflect-metadata@0.1.13',
    'rxjs@7.2.0',
  ],
  // Earlier releases of Swagger 8 write an invalid response for any `@ApiResponse({ schema })`.
  swagger8: ['@nestjs/swagger@8.0.3'],
  nest11: scoped('@nestjs', '11.0.0', 'common', 'core', 'platform-express', 'testing'),
  // Swagger 11.0.0 needs Nest 11.0.1.
  swagger11: [
    ...scoped('@nestjs', '11.0.1', 'common', 'core', 'platform-express', 'testing'),
    '@nestjs/swagger@11.0.0',
  ],
  // `@nestjs/core` 12.0.0 asks for the other packages of Nest 11, so npm refuses it.
  nest12: [
    ...scoped('@nestjs', '12.0.0', 'common', 'swagger'),
    ...scoped('@nestjs', '12.0.1', 'core', 'platform-express'),
  ],
  classValidator15: ['class-transformer@0.5.1', 'class-validator@0.15.1'],
  expressTypes5: ['@types/express@5.0.0'],

  // These have the aliases under which the workspace's tests import them.
  express: ['express4@npm:express@4.18.0', 'express@5.0.0'],
  rxjs: ['rxjs@7.2.0'],
  drizzle: ['drizzle-orm@0.45.0', 'drizzle-orm-1@npm:drizzle-orm@1.0.0-rc.6'],
  typeorm: ['typeorm03@npm:typeorm@0.3.20', 'typeorm@1.0.0'],

  prisma5: prisma('5.22.0'),
  prisma6: prisma('6.0.0'),
  prisma7: prisma('7.0.0'),
};
