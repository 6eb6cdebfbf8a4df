import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { OLDEST } from './oldest';
import { createProject, locked, tarballOf, VITEST, type Project } from './project';

let project: Project;

const pathOf = (file: string) => join(project.folder, 'orm/prisma', file);

beforeAll(async () => {
  project = await createProject('oldest-prisma', [
    ...['@remold/core', '@remold/nest', '@remold/orm'].map(tarballOf),
    ...locked('@nestjs/common', '@nestjs/core', '@types/node', 'fast-check'),
    ...VITEST,
  ]);
  project.copyFromRoot('integration/orm/law.ts', 'orm/law.ts');
});

/** Installs one version of Prisma, and a fresh copy of the workspace's tests for it. */
async function switchTo(packages: string[]) {
  // Prisma's install scripts would download its engines.
  await project.install(['--ignore-scripts', ...packages]);
  rmSync(pathOf('.'), { recursive: true, force: true });
  project.copyFromRoot('integration/orm/prisma', 'orm/prisma');
  for (const file of ['generated', 'tsconfig.json', 'types.test.ts'])
    rmSync(pathOf(file), { recursive: true, force: true });
}

/** Prisma 5.22 and 6.0 have another generator, and neither enums nor Json on SQLite. */
const olderSchema = (schema: string) =>
  schema
    .replace(
      '"prisma-client"',
      '"prisma-client-js"\npreviewFeatures = ["driverAdapters", "omitApi"]',
    )
    .replace('"sqlite"', '"sqlite"\nurl = "file:unused.db"')
    .replace(/enum Kind \{[^}]*\}/, '')
    .replace(/\b(Kind|Json)\b/g, 'String');

/** The native engines of Prisma 5 and 6 are a separate download, but a client includes a WASM one. */
async function generateWasmClient() {
  writeFileSync(
    pathOf('schema.prisma'),
    olderSchema(readFileSync(pathOf('schema.prisma'), 'utf8')),
  );
  // With a path for the native engine, `generate` does not download it. The client never loads it.
  writeFileSync(pathOf('unused.so.node'), '');
  const engine = `process.env.PRISMA_QUERY_ENGINE_LIBRARY = ${JSON.stringify(pathOf('unused.so.node'))}`;
  await project.node('-e', `${engine}; import('./orm/prisma/generate.mjs')`);

  const files = {
    // The generated loader relies on a bundler to import WASM.
    'generated/wasm-worker-loader.mjs': `
      import { readFileSync } from 'node:fs';
      const bytes = readFileSync(new URL('query_engine_bg.wasm', import.meta.url));
      export default { default: new WebAssembly.Module(bytes) };`,
    'generated/client.d.ts': `export * from './index';`,
    'client.ts': `
      import { createRequire } from 'node:module';
      import { createClient } from '@libsql/client';
      import { PrismaLibSQL } from '@prisma/adapter-libsql';
      import type * as generated from './generated/client';

      export const { PrismaClient }: typeof generated = createRequire(import.meta.url)('./generated/wasm.js');
      export const adapterFor = (url: string) => new PrismaLibSQL(createClient({ url }));`,
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(pathOf(file), text);
}

async function expectTestsToPass() {
  await project.runTests({ dir: 'orm' });
  const options = { module: 'preserve', noEmit: true, skipLibCheck: true };
  await project.compile(['orm/prisma/select-for.test-d.ts'], options);
}

test.each([
  [5, OLDEST.prisma5],
  [6, OLDEST.prisma6],
])('the queries and type tests pass on the oldest Prisma %i', async (_, prisma) => {
  await switchTo([...prisma, '@libsql/client@0.8.1']);
  await generateWasmClient();
  await expectTestsToPass();
});

test('the queries and type tests pass on the oldest Prisma 7', async () => {
  await switchTo(OLDEST.prisma7);
  await project.node('orm/prisma/generate.mjs');
  await expectTestsToPass();
});
