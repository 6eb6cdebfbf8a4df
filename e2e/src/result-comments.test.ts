import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { withAssertions } from './result-comments';
import { root } from './workspace';

const scratch = join(root, 'e2e/tmp/result-comments');
let count = 0;

beforeAll(() => void mkdirSync(scratch, { recursive: true }));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function run(code: string) {
  const file = join(scratch, `${count++}.ts`);
  writeFileSync(file, withAssertions(code, '../../src/result-assertions'));
  await import(file);
}

test.each([
  ['1 + 1; // @', '2', '3'],
  ['String(2); // @', "'2'", '2'],
  ['2n ** 2n; // @', '4n', '4'],
  ['new Date(0); // @', '1970-01-01T00:00:00.000Z', '1970-01-01T00:00:00.001Z'],
  ['new Date(0).toJSON(); // @', "'1970-01-01T00:00:00.000Z'", 'Date'],
  ['[new Date()]; // @', '[Date]', '[MappingError]'],
  ['({ a: 1, b: undefined });\n// { a: 1,\n// @ }', 'b: undefined', ''],
  ['Promise.resolve(1); // @', '1', '{}'],
  ['const a = [1]; // a remark\n// @', '[1]', '[]'],
  ["console.log(1, 'a'); // @", "1, 'a'", '1'],
  ['if (@) console.log(1); // 1', 'true', 'false'],
  ['[1].forEach((n) => console.log(n)); // @', '1', 'undefined'],
  ["BigInt('x'); // throws @", 'SyntaxError', 'TypeError'],
  ["Promise.reject(new Error('no luck')); // throws Error: @", 'no luck', 'other text'],
  ["BigInt('@'); // throws SyntaxError", 'x', '1'],
])('%j passes with %j and fails with %j', async (code, right, wrong) => {
  await run(code.replace('@', right));
  await expect(run(code.replace('@', wrong))).rejects.toThrow(/expected|instead of rejecting/);
});

test.each(['{ ok, error }', '[...]', '1 item', '=> 1', 'throws at once', 'TypeError: no'])(
  'the unreadable result %j fails',
  (comment) => expect(run(`[1]; // ${comment}`)).rejects.toThrow('Cannot read the result'),
);

test.each(['function f() {\n  1; // 1\n}', '1;\n\n// 1', '[\n  1, // 1\n];', 'class A {} // {}'])(
  'the result in %j has no statement, and fails',
  (code) => expect(run(code)).rejects.toThrow('looks like a result'),
);

test('prose, and slashes in a string, are not results', async () => {
  await expect(run("1; // sends { id }\n'a // 2';")).resolves.toBeUndefined();
});

test('the result of a type alias is left to the compiler', () => {
  expect(withAssertions('type A = B; // { id: string }', '')).toContain(
    'expectTypeOf<A>().toEqualTypeOf<{ id: string }>()',
  );
});
