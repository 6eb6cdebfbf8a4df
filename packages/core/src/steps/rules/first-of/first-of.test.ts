import {
  field,
  firstOf,
  integer,
  mapper,
  nullable,
  partial,
  reverse,
  string,
  visibleIf,
  withDefault,
} from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { Ajv2020 } from 'ajv/dist/2020';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const zip = firstOf('zip', 'address.postcode');
const map = mapper({ zip: [zip, string] }, { unknownKeys: 'error' });

test.each([
  [{ zip: 1, address: { postcode: 2 } }, '1'],
  [{ zip: '', address: { postcode: 2 } }, ''],
  [{ zip: null, address: { postcode: 2 } }, '2'],
  [{ address: { postcode: 2 } }, '2'],
])('reads %j as %j', (source, expected) => {
  expect(map(source)).toStrictEqual({ zip: expected });
});

test('returns null only where a path has it, and is missing otherwise', () => {
  const keeping = mapper({ zip: [zip, nullable(string)] });
  expect(keeping({ address: { postcode: null } })).toStrictEqual({ zip: null });
  expect(keeping.safe({ address: null }).error.issues).toMatchObject([
    { code: 'missing', sourcePath: ['zip'] },
  ]);
});

test('does not pass over a bad value or a promise, and names the path that held it', () => {
  const counting = mapper({ n: [firstOf('a', 'b.c', 'd'), withDefault(integer, 0)] });
  expect(counting.safe({ b: { c: 'x' }, d: 1 }).error.issues).toMatchObject([
    { sourcePath: ['b', 'c'] },
  ]);
  expect(issuesOf(counting, { b: Promise.resolve({ c: 2 }), d: 1 })).toEqual([
    'async_step n < b.c',
  ]);
});

test('is a rule of its own, stands in field, and accepts a ? on any path', () => {
  const loose = mapper({
    a: firstOf('x', 'y?'),
    b: field(firstOf('x', 'z'), string, (text) => text.length),
  });
  expect(loose({ z: 'abc' })).toStrictEqual({ b: 3 });
  expect(loose({ y: 1, z: '' })).toStrictEqual({ a: 1, b: 0 });
});

test('is patched through any path, guarded on all, and written back to the first', () => {
  expect(partial(map)({ address: { postcode: 2 } })).toStrictEqual({ zip: '2' });
  expect(partial(map)({})).toStrictEqual({});
  expect(reverse(map)({ zip: '2' })).toStrictEqual({ zip: '2' });
  const guarded = partial(mapper({ zip: visibleIf(() => false, [zip, string]) }));
  expect(issuesOf(guarded, { address: { postcode: 2 } })).toEqual([
    'forbidden zip < address.postcode',
  ]);
});

test('needs one of its paths in the input schema and in an audit', () => {
  const fits = new Ajv2020({ strict: false }).compile(toJsonSchema(map, { io: 'input' }));
  const sources = [{ zip: 'a' }, { zip: null, address: { postcode: 'a' } }, { address: {} }, {}];
  expect(sources.map((source) => fits(source))).toEqual([true, true, false, false]);
  expect(audit(map, [{ address: { postcode: 2 } }])).toMatchObject({
    neverPresent: [],
    unmapped: [],
  });
});

test.each([[[]], [['a', 'b[*]']], [['.', 'a']], [['a', 1]]])('refuses the paths %j', (paths) => {
  expect(() => firstOf(...paths)).toThrow(TypeError);
});
