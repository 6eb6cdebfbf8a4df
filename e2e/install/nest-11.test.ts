import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../src/workspace';
import { expectProgramToWork, PROGRAMS } from './jobs';
import { createProject, locked, PEERS, tarballs, type Project } from './project';

const NEST_11 = [
  '@nestjs/apollo@13.4.5',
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
  '@readme/openapi-parser',
  'esbuild',
  'graphql',
  'vite',
  'vitest',
  'ws',
);

let project: Project;

beforeAll(async () => {
  project = await createProject('nest-11', [...tarballs, ...PEERS, ...NEST_11, ...TEST_TOOLS]);
});

test('a CommonJS project with node10 resolution compiles and runs', async () => {
  await project.compile(project.copy(PROGRAMS, '.ts'), {
    module: 'commonjs',
    moduleResolution: 'node10',
  });
  for (const program of PROGRAMS) await expectProgramToWork(project, program, '.js');
});

test("the packed adapter passes the adapter's own tests", async () => {
  cpSync(join(root, 'packages/nest/src'), join(project.folder, 'src'), { recursive: true });
  project.write('src/tsconfig.json', {
    compilerOptions: { target: 'es2022', experimentalDecorators: true },
  });
  writeFileSync(
    join(project.folder, 'vitest.config.mjs'),
    `export default { test: { dir: 'src', exclude: ['**/nest-12*'], testTimeout: 60_000 } };`,
  );

  const report = await project.node('node_modules/vitest/vitest.mjs', 'run');
  expect(report).toMatch(/Tests.*\d+ passed/);
});
