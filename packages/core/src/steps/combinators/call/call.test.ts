import {
  check,
  computed,
  date,
  fallback,
  integer,
  mapper,
  string,
  visibleIf,
  when,
  withDefault,
} from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

/** Async steps run in the order in which their values arrive. */
const inOrder = (calls) => (process.env.ENGINE === 'async' ? calls.toSorted() : calls);

const rejects = async () => {
  throw new Error('late');
};

test.each(
  Object.entries({
    step: async () => 1,
    rejection: rejects,
    thenable: () => ({ then() {} }),
    firstOfTwo: ['a', rejects, () => 1],
    computed: computed(rejects),
    visibleIf: visibleIf(async () => true, 'a'),
    check: check(async () => true, 'no'),
    when: when('.', async () => true, string, string),
    default: ['b', withDefault(string, rejects)],
    fallback: fallback(date, rejects),
  }),
)('a promise from %s is an issue, and stays out of the result', (_, a) => {
  const { issues, partial } = failureOf(mapper({ a }), { a: 'x' });
  expect(issues).toMatchObject([{ code: 'async_step', path: ['a'] }]);
  expect(partial).toStrictEqual({});
});

test.each([new Error('no'), 'no', null, undefined, { message: 1 }])(
  'throwing %o reports an issue with that cause',
  (cause) => {
    const { issues } = failureOf(
      mapper({
        a: () => {
          throw cause;
        },
      }),
      { a: 1 },
    );
    expect(issues).toMatchObject([{ code: 'step_failed', path: ['a'] }]);
    expect(issues[0].cause).toBe(cause);
  },
);

test('a thrown MappingError keeps its codes and paths', () => {
  const inner = mapper({ n: ['m', integer], k: string });
  const map = mapper({ a: ['b', (value) => inner(value)] });
  expect(issuesOf(map, { b: { m: 'x' } })).toEqual([
    'invalid_value a.n < b.m',
    'missing a.k < b.k',
  ]);
  expect(() => map({ b: { m: 'x', k: 1 } })).toThrow(
    /^Mapping error at "a.n" \(from "b.m"\): cannot convert "x"/,
  );
});

test.each([1, 'bad'])(
  'user functions run once for each value, when the last field is %o',
  (last) => {
    const calls = [];
    const spy = (name) => () => calls.push(name) > 0;
    const map = mapper({
      a: spy('step'),
      b: ['a', check(spy('check'), 'no')],
      c: visibleIf(spy('visibleIf'), 'a'),
      d: withDefault(string, spy('default')),
      e: ['.', when('a', spy('when'), {}, {})],
      f: { g: computed(spy('computed')) },
      last: integer,
    });
    for (const run of [map.safe, map['~standard'].validate, (source) => map.batch([source])]) {
      run({ a: 1, last });
      expect(inOrder(calls.splice(0))).toEqual(
        inOrder(['step', 'check', 'visibleIf', 'default', 'when', 'computed']),
      );
    }
  },
);

test('a promise is no source, even where every rule is optional', () => {
  expect(mapper({ id: 'id?' }).safe(Promise.resolve({ id: 1 }))).toMatchObject({
    error: { issues: [{ code: 'async_step', path: [] }] },
  });
});
