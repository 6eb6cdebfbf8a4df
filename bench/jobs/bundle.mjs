import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { figure } from '../report/table.mjs';

export const title = 'Browser bundle, minified and gzipped';
export const order = 100;

// Each library gets the same schema, and again with one more field for a date.
const libraries = {
  remold: (withDate) => `
    import { mapper, string, integer, each, nullable ${withDate ? ', date' : ''} } from '@remold/core';
    export default mapper({
      id: integer, body: nullable(string), labels: each(string), ${withDate ? 'at: date' : ''}
    });`,
  'zod/mini': (withDate) => `
    import * as z from 'zod/mini';
    const schema = z.object({
      id: z.int(), body: z.nullable(z.string()), labels: z.array(z.string()),
      ${withDate ? 'at: z.pipe(z.string(), z.coerce.date())' : ''}
    });
    export default (input) => schema.parse(input);`,
  zod: (withDate) => `
    import * as z from 'zod';
    const schema = z.object({
      id: z.int(), body: z.string().nullable(), labels: z.array(z.string()),
      ${withDate ? 'at: z.string().pipe(z.coerce.date())' : ''}
    });
    export default (input) => schema.parse(input);`,
  valibot: (withDate) => `
    import * as v from 'valibot';
    export default v.parser(v.object({
      id: v.pipe(v.number(), v.integer()), body: v.nullable(v.string()), labels: v.array(v.string()),
      ${withDate ? 'at: v.pipe(v.string(), v.toDate())' : ''}
    }));`,
};

const pathTo = (file) => fileURLToPath(new URL(file, import.meta.url));

/** A page that lists, creates and patches through a generated fetch client. */
function clientPage() {
  const spec = pathTo('../data/shelter.openapi.yaml');
  const args = [pathTo('../../packages/cli/bin/remold.js'), 'generate', spec, '--client', 'fetch'];
  const client = execFileSync(process.execPath, args, { encoding: 'utf8' });
  // Without its exports, the bundler keeps only what the page uses.
  return `${client.replace(/^export (?!\{)/gm, '')}
    export { listPets, createPet, updatePet };`;
}

async function kilobytes(contents) {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: pathTo('..') },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

export async function run() {
  const sizes = {};
  for (const [name, source] of Object.entries(libraries)) {
    sizes[name] = [await kilobytes(source(false)), await kilobytes(source(true))];
  }
  const [plain, withDate] = sizes.remold;
  const client = await kilobytes(clientPage());
  const table = [
    ['Library', 'Bundle, kB', 'With a date, kB'],
    ...Object.entries(sizes).map(([name, both]) => [name, ...both.map(figure)]),
  ];
  return {
    table,
    columns: { costs: table },
    published: {
      bundle: plain.toFixed(1),
      'bundle-date': withDate.toFixed(1),
      'bundle-client': client.toFixed(1),
    },
    targets: [
      { name: 'Browser bundle, kB', atMost: 12.2, value: plain },
      { name: 'Browser bundle with `date`, kB', atMost: 15, value: withDate },
      { name: 'Browser bundle of a page with a generated client, kB', atMost: 20, value: client },
    ],
  };
}
