import { computed, each, mapper, optional, string, visibleIf, withDefault } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { issuesOf } from '../errors/test/issues-of';

test("missing: 'omit' makes a missing path absent, and still hands on null", () => {
  const map = mapper(
    { a: 'x.y', b: string, c: withDefault(string, 'v'), d: 'list[*].n' },
    { missing: 'omit' },
  );
  expect(map({})).toStrictEqual({ c: 'v' });
  expect(map({ x: { y: null }, list: [{}, { n: null }] })).toStrictEqual({
    a: null,
    c: 'v',
    d: [undefined, null],
  });
  expect(issuesOf(map, { b: null })).toEqual(['invalid_type b']);
  expect(issuesOf(mapper({ a: 'a' }, { missing: 'error' }), {})).toEqual(['missing a']);
});

test.each([
  [undefined, {}],
  ['omit', {}],
  ['undefined', { a: undefined, c: undefined }],
  ['null', { a: null, c: null }],
])('absent: %s writes %o', (absent, expected) => {
  const map = mapper(
    { a: 'a?', c: computed(() => undefined), hidden: visibleIf(() => false, 'a?') },
    { absent },
  );
  expect(map({})).toStrictEqual(expected);
});

test('unknown keys are ignored, refused or reported, and never mapped', () => {
  const report = vi.fn();
  const using = (unknownKeys) => mapper({ a: 'x.y', n: { b: 'b' } }, { unknownKeys });
  const source = { x: { y: 1 }, b: 2, c: 3, d: 4 };
  for (const choice of [undefined, 'ignore', report])
    expect(using(choice)(source)).toStrictEqual({ a: 1, n: { b: 2 } });
  using(report)({ x: { y: 1 }, b: 2 });
  expect(report.mock.calls).toEqual([[['c', 'd']]]);
  expect(issuesOf(using('error'), source)).toEqual(['unknown_key < c', 'unknown_key < d']);
});

test('inline and nested templates inherit options, and a nested mapper keeps its own', () => {
  const inner = { aB: string, cD: string };
  const own = mapper({ aB: string, cD: optional(string) });
  const map = mapper(
    { nested: inner, inline: ['inline', inner], list: each(inner), own },
    { sourceCase: 'snake', missing: 'omit', absent: 'null', unknownKeys: 'error' },
  );
  const source = { a_b: 1, inline: { a_b: 1 }, list: [{ a_b: 1 }], own: { aB: 1, extra: 1 } };
  const filled = { aB: '1', cD: null };
  expect(map(source)).toStrictEqual({
    nested: filled,
    inline: filled,
    list: [filled],
    own: { aB: '1' },
  });
  expect(issuesOf(map, { list: [{ extra: 1 }], own: {} })).toEqual([
    'unknown_key list.0 < list.0.extra',
    'missing own.aB',
  ]);
});

test('into returns an instance, made without arguments', () => {
  const made = vi.fn();
  class User {
    name;
    hidden;
    constructor(...given) {
      made(given);
    }
    get upper() {
      return this.name.toUpperCase();
    }
  }
  const map = mapper(
    { name: string, hidden: visibleIf(() => false, 'name'), n: {} },
    { into: User },
  );
  const user = map.compute({ loud: (m) => `${m.upper}!` })({ name: 'a' });
  expect(user).toBeInstanceOf(User);
  expect({ ...user }).toStrictEqual({ name: 'a', n: {}, loud: 'A!' });
  expect(made.mock.calls).toEqual([[[]]]);
});

test('into calls a setter once, with the value of its computed field', () => {
  const set = vi.fn();
  class User {
    set label(value) {
      set(value);
    }
  }
  mapper({ label: computed((m) => m.name), name: string }, { into: User })({ name: 'a' });
  expect(set.mock.calls).toEqual([['a']]);
});

test('a name changes nothing in the result', () => {
  const named = mapper({ a: string }, { name: 'User' }).compute({ b: () => 2 });
  expect(mapper({ user: named })({ user: { a: 1 } })).toStrictEqual({ user: { a: '1', b: 2 } });
});

test('a misspelt option is refused', () => {
  expect(() => mapper({}, { redacted: true } as never)).toThrow('there is no option redacted');
});
