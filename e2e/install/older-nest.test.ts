import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@readme/openapi-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectProgramToWork, PROGRAMS } from './jobs';
import { OLDEST } from './oldest';
import { createProject, locked, PEERS, tarballOf, tarballs, VITEST, type Project } from './project';

const NEST_10 = [
  ...OLDEST.nest10,
  ...locked('@types/node'),
  '@apollo/server@4.12.2',
  '@fastify/multipart@8.3.1',
  '@fastify/static@6.12.0',
  '@nestjs/apollo@12.0.1',
  '@nestjs/cache-manager@2.3.0',
  '@nestjs/graphql@12.0.1',
  '@nestjs/microservices@10.0.0',
  '@nestjs/platform-fastify@10.0.0',
  '@nestjs/platform-ws@10.0.0',
  '@nestjs/websockets@10.0.0',
  'cache-manager@5.7.6',
];

const NEST_11 = [
  ...OLDEST.classValidator15,
  ...PEERS,
  ...locked(
    '@apollo/server',
    '@as-integrations/express5',
    '@fastify/multipart',
    '@fastify/static',
    'cache-manager',
  ),
  '@nestjs/apollo@13.4.5',
  '@nestjs/cache-manager@3.1.3',
  '@nestjs/common@11.2.14',
  '@nestjs/core@11.2.14',
  '@nestjs/graphql@13.4.4',
  '@nestjs/microservices@11.2.12',
  '@nestjs/platform-express@11.2.14',
  '@nestjs/platform-fastify@11.2.8',
  '@nestjs/platform-ws@11.2.6',
  '@nestjs/swagger@11.4.8',
  '@nestjs/testing@11.0.0',
  '@nestjs/websockets@11.2.12',
];

const TEST_TOOLS = [
  ...VITEST,
  ...locked('@readme/openapi-parser', 'esbuild', 'graphql', 'keyv', 'ws'),
];

const EXCLUDED_TESTS = [
  '**/nest-12*',
  // These expect components without `withComponents`, which only Swagger 12 makes.
  '**/swagger/{list-style,minified,multipart,swagger}.test.ts',
  // These read the workspace's source.
  '**/compiler-messages*',
  '**/round-trip*',
];

const COMMONJS = { module: 'commonjs', moduleResolution: 'node10', emitDecoratorMetadata: true };

const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

async function expectSchemasInPlace(project: Project) {
  const { document } = JSON.parse(await project.node('swagger.js'));

  expect(document.paths['/users'].post).toMatchObject({
    parameters: [{ name: 'team', in: 'query', required: true }],
    requestBody: json({ required: ['id', 'user_name'] }),
    responses: { 201: json({ type: 'array', items: { required: ['id', 'name'] } }) },
  });
  expect(await validate(document)).toMatchObject({ valid: true });
}

async function expectComponents(project: Project, program = 'swagger.js') {
  const { named } = JSON.parse(await project.node(program));

  expect(Object.keys(named.components.schemas).sort()).toEqual(['User', 'UserInput']);
  expect(named.paths['/users'].post).toMatchObject({
    requestBody: json(ref('UserInput')),
    responses: { 201: json({ type: 'array', items: ref('User') }) },
  });
  expect(await validate(named)).toMatchObject({ valid: true });
}

async function expectTestingModuleToBeSealed(project: Project) {
  project.copyFromRoot('e2e/install/programs/testing-module.mjs', 'testing-module.mjs');

  expect(JSON.parse(await project.node('testing-module.mjs'))).toEqual({
    mapped: [200, '{"id":1}'],
    handler: [500, expect.not.stringContaining('SECRET')],
    middleware: [500, expect.not.stringContaining('SECRET')],
  });
}

function swaggerTestsIn({ folder }: Project) {
  return readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => readFileSync(join(folder, 'src', file), 'utf8').includes('@nestjs/swagger'));
}

describe.each([
  { nest: 10, packages: NEST_10 },
  { nest: 11, packages: NEST_11 },
])('Nest $nest', ({ nest, packages }) => {
  let project: Project;

  beforeAll(async () => {
    project = await createProject(`nest-${nest}`, [...tarballs, ...packages, ...TEST_TOOLS]);
    // The declarations of Nest 10.0 have errors of their own under `strict`.
    const options = { ...COMMONJS, skipLibCheck: nest === 10 };
    await project.compile(project.copy([...PROGRAMS, 'swagger'], '.ts'), options);
    project.copyFromRoot('packages/nest/src', 'src');
    project.write('src/tsconfig.json', {
      // Swagger 7.0 fails on a handler without the types of its parameters.
      compilerOptions: {
        target: 'es2022',
        experimentalDecorators: true,
        emitDecoratorMetadata: nest === 10,
      },
    });
  });

  test.each(PROGRAMS)('%s works in a CommonJS project with node10 resolution', (program) =>
    expectProgramToWork(project, program, '.js'),
  );

  test('Swagger gets each schema in place', () => expectSchemasInPlace(project));

  test('`withComponents` names them', () => expectComponents(project));

  test("the packed adapter passes the adapter's own tests", () =>
    project.runTests({ dir: 'src', exclude: EXCLUDED_TESTS }));

  if (nest !== 10) return;

  test('a testing module is sealed', () => expectTestingModuleToBeSealed(project));

  test('the tests that use Swagger also pass on Swagger 8', async () => {
    await project.install(OLDEST.swagger8);
    await expectSchemasInPlace(project);
    await expectComponents(project);
    await project.runTests({
      dir: 'src',
      include: swaggerTestsIn(project),
      exclude: EXCLUDED_TESTS,
    });
  });
});

describe('the first releases', () => {
  const common = [
    ...['@remold/core', '@remold/express', '@remold/nest'].map(tarballOf),
    ...locked('express', 'rxjs', 'reflect-metadata', '@types/node'),
    ...OLDEST.expressTypes5,
  ];

  test('of Nest 11, whose adapter host has no `init$`, and of Swagger 11', async () => {
    const project = await createProject('nest-11.0', [...common, ...OLDEST.nest11]);
    await expectTestingModuleToBeSealed(project);

    await project.install(OLDEST.swagger11);
    await project.compile(project.copy(['nest', 'swagger'], '.ts'), COMMONJS);
    await expectProgramToWork(project, 'nest', '.js');
    await expectSchemasInPlace(project);
    await expectComponents(project);
  });

  test('of Nest 12, Swagger 12 and the types of Express 5', async () => {
    const project = await createProject('nest-12.0', [...common, ...OLDEST.nest12]);
    const files = project.copy(['express', 'nest', 'swagger'], '.mts');
    await project.compile(files, { module: 'nodenext', emitDecoratorMetadata: true });
    await expectProgramToWork(project, 'nest', '.mjs');
    await expectComponents(project, 'swagger.mjs');
  });
});
