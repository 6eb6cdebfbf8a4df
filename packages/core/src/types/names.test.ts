import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

const source = readdirSync(new URL('.', import.meta.url), { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts') && !path.includes('test'))
  .map(read)
  .join('\n');

it('declares each type name once', () => {
  const names = source.match(/(?<=^(?:export )?(?:type|interface) )\w+/gm)!;
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

it('documents each brand', () => {
  const brandsIn = (text: string) => new Set(text.match(/(?<=['`])~\w+/g));
  expect(brandsIn(read('../../../../docs/internals/type-system.md'))).toEqual(brandsIn(source));
});
