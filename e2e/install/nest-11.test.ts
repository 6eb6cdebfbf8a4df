import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@readme/openapi-parser';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../src/workspace';
import { expectProgramToWork, PROGRAMS } from './jobs';
import { createProject, locked, PEERS, tarballOf, tarballs, type Project } from './project';

const NEST_11 = [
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
  '@nestjs/websockets@11.2.12',
];

const TEST_TOOLS = locked(
  '@apollo/server',
  '@as-integrations/express5',
  '@fastify/multipart',
  '@fastify/static',
  '@readme/openapi-parser',
  'cache-manager',
  'class-transformer',
  'class-validator',
  'esbuild',
  'graphql',
  'keyv',
  'vite',
  'vitest',
  'ws',
);

let project: Project;

beforeAll(async () => {
  project = await createProject('nest-11', [...tarballs, ...PEERS, ...NEST_11, ...TEST_TOOLS]);
  const files = project.copy([...PROGRAMS, 'swagger'], '.ts');
  await project.compile(files, {
    module: 'commonjs',
    moduleResolution: 'node10',
    emitDecoratorMetadata: true,
  });
});

test.each(PROGRAMS)('%s works in a CommonJS project with node10 resolution', (program) =>
  expectProgramToWork(project, program, '.js'),
);

const json = (schema: object) => ({ content: { 'application/json': { schema } } });

test('Swagger 11 gets each schema in place', async () => {
  const { document } = JSON.parse(await project.node('swagger.js'));

  expect(document.paths['/users'].post).toMatchObject({
    parameters: [{ name: 'team', in: 'query', required: true }],
    requestBody: json({ required: ['id', 'user_name'] }),
    responses: { 201: json({ type: 'array', items: { required: ['id', 'name'] } }) },
  });
  expect(await validate(document)).toMatchObject({ valid: true });
});

test('`withComponents` names them on Swagger 11', async () => {
  const { named } = JSON.parse(await project.node('swagger.js'));
  const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

  expect(Object.keys(named.components.schemas)).toEqual(['User', 'UserInput']);
  expect(named.paths['/users'].post).toMatchObject({
    requestBody: json(ref('UserInput')),
    responses: { 201: json({ type: 'array', items: ref('User') }) },
  });
  expect(await validate(named)).toMatchObject({ valid: true });
});

test('a testing module is sealed on Nest 11.0.0, whose adapter host has no `init$`', async () => {
  const nest = ['common', 'core', 'platform-express', 'testing'].map(
    (name) => `@nestjs/${name}@11.0.0`,
  );
  const remold = ['@remold/core', '@remold/nest'].map(tarballOf);
  const oldest = await createProject('nest-11.0', [
    ...remold,
    ...nest,
    ...locked('rxjs', 'reflect-metadata'),
  ]);
  cpSync(join(root, 'e2e/install/programs/testing-module.mjs'), join(oldest.folder, 'main.mjs'));

  expect(JSON.parse(await oldest.node('main.mjs'))).toEqual({
    mapped: [200, '{"id":1}'],
    handler: [500, expect.not.stringContaining('SECRET')],
    middleware: [500, expect.not.stringContaining('SECRET')],
  });
});

test("the packed adapter passes the adapter's own tests", async () => {
  cpSync(join(root, 'packages/nest/src'), join(project.folder, 'src'), { recursive: true });
  project.write('src/tsconfig.json', {
    compilerOptions: { target: 'es2022', experimentalDecorators: true },
  });
  // The other Swagger tests expect components without `withComponents`, which only Swagger 12 makes.
  // The compiler's messages, and the models of the round trips, are read from the workspace's source.
  const exclude = [
    '**/nest-12*',
    '**/swagger/{list-style,minified,multipart,swagger}.test.ts',
    '**/compiler-messages*',
    '**/round-trip*',
  ];
  const options = { dir: 'src', exclude, isolate: false, testTimeout: 60_000 };
  writeFileSync(
    join(project.folder, 'vitest.config.mjs'),
    `export default ${JSON.stringify({ test: options })};`,
  );

  const report = await project.node('node_modules/vitest/vitest.mjs', 'run');
  expect(report).toMatch(/Tests.*\d+ passed/);
});
