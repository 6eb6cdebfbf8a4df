import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { root } from '../src/workspace';
import { OLDEST } from './oldest';
import { createProject, locked, tarballOf, VITEST, type Project } from './project';

const { dependencies, devDependencies } = JSON.parse(
  readFileSync(join(root, 'integration/package.json'), 'utf8'),
);

const TEST_TOOLS = [
  ...VITEST,
  ...locked(
    '@readme/openapi-parser',
    'ajv',
    'ajv-formats',
    'compression',
    'esbuild',
    'fast-check',
    'multer',
  ),
  ...['@electric-sql/pglite', '@electric-sql/pglite-socket', 'pg', 'sql.js'].map(
    (name) => `${name}@${dependencies[name] ?? devDependencies[name]}`,
  ),
];

let project: Project;

beforeAll(async () => {
  project = await createProject('oldest-libraries', [
    ...['@remold/core', '@remold/express', '@remold/orm', '@remold/rxjs'].map(tarballOf),
    ...OLDEST.express,
    ...OLDEST.rxjs,
    ...OLDEST.drizzle,
    ...OLDEST.typeorm,
    ...TEST_TOOLS,
  ]);
});

test("the Express adapter's own tests pass", () => {
  project.copyFromRoot('packages/express/src', 'express');
  // Express 4.18 throws at a named group in a route, and `openApiDocument` needs `mountPaths` there
  // for a nested array of paths.
  const skipped = 'Express 4 (a regular expression|paths of nested routers, and of one that)';
  return project.runTests({
    dir: 'express',
    // It reads the workspace's source.
    exclude: ['round-trip.test.ts'],
    testNamePattern: `^(?!.*${skipped})`,
  });
});

test("the RxJS operators' own tests pass", () => {
  project.copyFromRoot('packages/rxjs/src', 'rxjs');
  // The others use Angular, which needs a later RxJS.
  return project.runTests({ dir: 'rxjs', include: ['map-with.test.ts'] });
});

test('the tests of Drizzle and TypeORM pass', () => {
  const paging = ['paging-law.ts', 'paging-data.ts', 'paging-oracle.ts'];
  for (const path of [
    ...paging,
    'drizzle',
    'law.ts',
    'typeorm-database.ts',
    'typeorm.test.ts',
    'typeorm-page',
  ])
    project.copyFromRoot(`integration/orm/${path}`, `orm/${path}`);
  project.write('orm/drizzle/tsconfig.json', {});
  // The test of bad requests needs Nest.
  return project.runTests({ dir: 'orm', exclude: ['**/types.test.ts', '**/bad-request.test.ts'] });
});
