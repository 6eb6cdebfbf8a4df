import * as core from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const { integer, mapper, nullable, optional, partial, pipe, reverse, string, withDefault } = core;

describe.each([
  ['a converter', optional.strict(integer), undefined],
  ['a copy', optional.strict(core.asIs), undefined],
  ['a function', optional.strict((value: unknown) => value), undefined],
  ['a default', withDefault.strict(integer, 5), 5],
  ['a default of null', withDefault.strict(integer, null), null],
  ['a default inside', optional.strict(withDefault(integer, 5)), 5],
  ['a default outside', withDefault(optional.strict(integer), 5), 5],
  ['a pipe', pipe(optional.strict(integer), core.number), undefined],
  ['a path with ?', ['a?', withDefault.strict(integer, 5)], 5],
  ['a path with ? and two steps', ['a?', optional.strict(integer), core.number], undefined],
])('with %s', (_, rule, ifMissing) => {
  const map = mapper({ a: rule as never }) as core.Mapper<{ a?: unknown }>;

  test('a value may be missing, but not null', () => {
    expect([map({ a: 1 }).a, map({}).a]).toEqual([1, ifMissing]);
    expect(issuesOf(map, { a: null })).toEqual(['invalid_type a']);
    expect(issuesOf(core.narrow(map, { fields: 'a' }), { a: null })).toEqual(['invalid_type a']);
  });

  test('a patch cannot unset it', () => {
    expect(partial(map)({})).toStrictEqual({});
    expect(issuesOf(partial(map), { a: null })).toEqual(['invalid_type a']);
  });
});

test('nullable keeps null, in either order', () => {
  for (const a of [optional.strict(nullable(string)), nullable(optional.strict(string))])
    expect([mapper({ a })({ a: null }), mapper({ a })({})]).toStrictEqual([{ a: null }, {}]);
});

test('blank text that counts as null is refused', () => {
  const map = mapper({ n: optional.strict(integer), text: optional.strict(string) });
  expect(issuesOf(map, { n: '', text: '' })).toEqual(['invalid_type n']);
});

test('reverse never writes the null that the source refuses', () => {
  const map = mapper(
    { a: withDefault.strict(integer, null), b: optional.strict(integer) },
    { absent: 'null' },
  );
  expect(reverse(map)(map({}))).toStrictEqual({});
});

test('the input schema has no null', () => {
  const map = mapper({
    a: optional.strict(string),
    b: withDefault.strict(string, 'x'),
    c: optional.strict(core.asIs),
  });
  const schema = toJsonSchema(map, { io: 'input' });
  expect(schema.required).toBeUndefined();
  expect(schema.properties).toEqual({
    a: { type: 'string' },
    b: { type: 'string', default: 'x' },
    c: { not: { type: 'null' } },
  });
});
