import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { root } from '../src/workspace';
import { OLDEST } from './oldest';
import { createProject, locked, tarballOf, VITEST, type Project } from './project';

const SCHEMAS = ['schema', 'postgres', 'sqlite'];

const { dependencies, devDependencies } = JSON.parse(
  readFileSync(join(root, 'integration/package.json'), 'utf8'),
);
const POSTGRES = ['@electric-sql/pglite', '@electric-sql/pglite-socket', 'pg'].map(
  (name) => `${name}@${dependencies[name] ?? devDependencies[name]}`,
);

let project: Project;

const pathOf = (file: string) => join(project.folder, 'orm/prisma', file);

beforeAll(async () => {
  project = await createProject('oldest-prisma', [
    ...['@remold/core', '@remold/nest', '@remold/orm'].map(tarballOf),
    ...locked('@nestjs/common', '@nestjs/core', '@types/node', 'fast-check'),
    ...POSTGRES,
    // Only later versions of Prisma's adapter bring these types along.
    '@types/pg@8.23.1',
    ...VITEST,
  ]);
  for (const file of ['law.ts', 'paging-law.ts', 'paging-data.ts', 'paging-oracle.ts'])
    project.copyFromRoot(`integration/orm/${file}`, `orm/${file}`);
});

function editSchemas(edit: (schema: string) => string) {
  for (const file of SCHEMAS.map((name) => pathOf(`${name}.prisma`)))
    writeFileSync(file, edit(readFileSync(file, 'utf8')));
}

/** Installs one version of Prisma, and a fresh copy of the workspace's tests for it. */
async function switchTo(packages: string[]) {
  // Prisma's install scripts would download its engines.
  await project.install(['--ignore-scripts', ...packages]);
  rmSync(pathOf('.'), { recursive: true, force: true });
  project.copyFromRoot('integration/orm/prisma', 'orm/prisma');
  for (const file of ['generated', 'tsconfig.json', 'types.test.ts'])
    rmSync(pathOf(file), { recursive: true, force: true });
  // None of these versions has partial indexes.
  editSchemas((schema) => schema.replace(/previewFeatures.*|@unique\(where.*/g, ''));
}

/** Prisma 5.22 and 6.0 have another generator, and neither enums nor Json on SQLite. */
function olderSchema(schema: string) {
  const older = schema
    .replace(
      '"prisma-client"',
      '"prisma-client-js"\npreviewFeatures = ["driverAdapters", "omitApi"]',
    )
    .replace('"sqlite"', '"sqlite"\nurl = "file:unused.db"')
    .replace('"postgresql"', '"postgresql"\nurl = "postgres://127.0.0.1/unused"');
  if (!schema.includes('"sqlite"')) return older;
  return older.replace(/enum \w+ \{[^}]*\}/g, '').replace(/\b(Kind|Mood|State|Json)\b/g, 'String');
}

/** The native engines of Prisma 5 and 6 are a separate download, but a client includes a WASM one. */
async function generateWasmClients() {
  editSchemas(olderSchema);
  // With a path for the native engine, `generate` does not download it. The client never loads it.
  writeFileSync(pathOf('unused.so.node'), '');
  const engine = `process.env.PRISMA_QUERY_ENGINE_LIBRARY = ${JSON.stringify(pathOf('unused.so.node'))}`;
  await project.node('-e', `${engine}; import('./orm/prisma/generate.mjs')`);

  for (const name of SCHEMAS) {
    // The generated loader relies on a bundler to import WASM.
    writeFileSync(
      pathOf(`generated/${name}/wasm-worker-loader.mjs`),
      `import { readFileSync } from 'node:fs';
      const bytes = readFileSync(new URL('query_engine_bg.wasm', import.meta.url));
      export default { default: new WebAssembly.Module(bytes) };`,
    );
    writeFileSync(pathOf(`generated/${name}/client.d.ts`), `export * from './index';`);
  }
  writeFileSync(
    pathOf('client.ts'),
    `import { createRequire } from 'node:module';
    import { createClient } from '@libsql/client';
    import { PrismaLibSQL } from '@prisma/adapter-libsql';
    import { PrismaPg } from '@prisma/adapter-pg';
    import type * as generated from './generated/schema/client';

    const load = createRequire(import.meta.url);
    export const { PrismaClient }: typeof generated = load('./generated/schema/wasm.js');
    export const PostgresClient = load('./generated/postgres/wasm.js').PrismaClient;
    export const SqliteClient = load('./generated/sqlite/wasm.js').PrismaClient;
    export const adapterFor = (url: string) => new PrismaLibSQL(createClient({ url, intMode: 'bigint' }));
    export const adapterForPool = (pool: never) => new PrismaPg(pool);`,
  );
}

async function expectTestsToPass() {
  await project.runTests({ dir: 'orm' });
  const options = { module: 'preserve', noEmit: true, skipLibCheck: true };
  await project.compile(
    ['orm/prisma/select-for.test-d.ts', 'orm/prisma/find-page.test-d.ts'],
    options,
  );
}

test.each([
  [5, OLDEST.prisma5],
  [6, OLDEST.prisma6],
])('the queries and type tests pass on the oldest Prisma %i', async (_, prisma) => {
  await switchTo([...prisma, '@libsql/client@0.8.1']);
  await generateWasmClients();
  await expectTestsToPass();
});

test('the queries and type tests pass on the oldest Prisma 7', async () => {
  await switchTo(OLDEST.prisma7);
  await project.node('orm/prisma/generate.mjs');
  await expectTestsToPass();
});
