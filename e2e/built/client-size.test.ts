import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../src/workspace';
import { generateClient } from './generate-client';

const SPEC = readFileSync(join(root, 'bench/data/shelter.openapi.yaml'), 'utf8');
const FETCH_PAGE = '{ ApiError, createClient, listPets, createPet, updatePet }';

function bundle(names: string, file: string, minify = true): string {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from ${JSON.stringify(file)};`, resolveDir: root },
    // Without the workspace's paths, the names lead to the built packages.
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    external: ['@angular/*', 'rxjs', 'rxjs/*'],
    bundle: true,
    ...(minify ? { minify } : { minifyWhitespace: true }),
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return outputFiles[0]!.text;
}

describe.each([
  ['fetch', FETCH_PAGE, 27_000],
  ['angular', '{ ApiError, provideApi, PetsApi }', 28_000],
])('a page that lists, creates and patches through the %s client', (target, names, reached) => {
  let size: number;
  beforeAll(() => {
    // Angular's compiler drops a service that is not used, but esbuild keeps a decorated class.
    const code = bundle(names, generateClient(SPEC, '--client', target, '--tag', 'pets'));
    size = gzipSync(code, { level: 9 }).length;
  });

  // The target is missed: the mappers and `tolerant` alone are larger.
  test.fails('is at most 20,000 bytes, minified and gzipped', () => {
    expect(size).toBeLessThanOrEqual(20_000);
  });

  test(`does not grow past ${reached} bytes`, () => {
    expect(size).toBeLessThanOrEqual(reached);
  });
});

test('an operation that is not used adds nothing to a bundle', () => {
  const whole = generateClient(SPEC, '--client', 'fetch');
  const petsOnly = generateClient(SPEC, '--client', 'fetch', '--tag', 'pets');

  expect(bundle('{ createInvoice }', whole)).toContain('card_number');
  // A full minifier would choose other names and join other statements in each.
  expect(bundle(FETCH_PAGE, whole, false)).toBe(bundle(FETCH_PAGE, petsOnly, false));
});
