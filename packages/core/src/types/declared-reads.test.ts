import { expect, test } from 'vitest';
import { createEditor } from './test/editor';

const { open, errors, completions, declarations } = createEditor(`
import { computed, string, typed, visibleIf } from '@remold/core';
interface Row { id: number; user: { email: string; name: string }; items: { sku: string }[] }
const rows = typed.strict<Row>();
`);

test.each([
  [`rows.visibleIf(() => true, string, { reads: ['§'] })`, ['id', 'items', 'user']],
  [`rows.visibleIf.all(() => true, {}, { reads: ['id', 'user.§'] })`, ['user.email', 'user.name']],
  [`rows.computed((_, row) => row, { reads: ['items[*].§'] })`, ['items[*].sku']],
])('completes %s', (code, paths) => {
  expect(completions(code)).toEqual(expect.arrayContaining(paths));
});

test.each([
  [`rows.visibleIf(() => true, string, { reads: ['user.emial'] })`, `Did you mean '"user.email"'?`],
  [`rows.computed(() => 1, { reads: ['user.emial'] })`, `Did you mean '"user.email"'?`],
  [
    `visibleIf((row: Row) => !row.id, string, { reads: ['id', 'items', 'user.name'] })`,
    'has user.email, which reads does not name',
  ],
])('names the mistake in %s', (code, message) => {
  open(code);
  expect(errors().map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});

test('declarations name only what the package exports', () => {
  open(`
    export const rules = {
      a: rows.visibleIf((row) => row.id > 0, string, { reads: ['id', 'items[*].sku'] }),
      b: computed((_, row) => row, { reads: ['user.name', 'items[*].sku'] }),
      c: rows.computed((_, row) => row, { reads: ['user.name', 'items[*].sku'] }),
    };
    export const toRow = rows.mapper({ b: rules.b, c: rules.c });
    export const { all } = rows.visibleIf;`);
  const { outputFiles, diagnostics } = declarations();

  expect(errors()).toEqual([]);
  expect(diagnostics).toEqual([]);
  expect(new Set(outputFiles[0].text.match(/import\(".*?"\)/g))).toEqual(
    new Set(['import("@remold/core")']),
  );
});
