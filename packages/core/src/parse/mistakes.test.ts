import * as core from '@remold/core';
import {
  fallback,
  integer,
  json,
  lazy,
  mapper,
  optional,
  partial,
  string,
  visibleIf,
  withDefault,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf } from '../errors/test/issues-of';

test('a spread mapper or step is refused, since the keys beside it would be lost', () => {
  for (const step of [mapper({ id: string }), optional(string), integer]) {
    expect(() => mapper({ ...step, extra: string })).toThrow('cannot be spread');
    expect(() => mapper({ a: { ...step, extra: string } })).toThrow('at "a"');
  }
  expect(mapper({ a: Object.assign(optional(string), { note: 1 }) })({})).toStrictEqual({});
});

describe('after an absent value', () => {
  const after = (step) => mapper({ a: ['a', optional(json), step] });

  test.each([lazy(() => ({ x: string })), z.object({ x: z.string() })])(
    'a step that needs a value leaves it absent (%#)',
    (step) => {
      expect(after(step)({})).toStrictEqual({});
      expect(issuesOf(after(step), { a: '{}' })).toEqual(['missing a.x']);
      expect(toJsonSchema(after(step)).required).toBeUndefined();
    },
  );

  test.each([
    withDefault(integer, 1),
    fallback(integer, 1),
    lazy(() => withDefault(integer, 1)),
    z.number().default(1),
  ])('a default still fills it (%#)', (step) => expect(after(step)({})).toStrictEqual({ a: 1 }));
});

describe("a mapper's method as a step", () => {
  const toPay = mapper({ pay: visibleIf((_, role) => role !== 'guest', integer) });
  const row = { pay: 1 };

  test('gets the context', () => {
    const map = mapper({
      all: toPay.many,
      some: ['all', toPay.batch],
      one: ['all[0]', toPay.safe],
    });
    expect(map.withContext('guest')({ all: [row] })).toStrictEqual({
      all: [{}],
      some: { data: [{}], errors: [] },
      one: { ok: true, value: {} },
    });
  });

  test('keeps a context of its own', () => {
    const map = mapper({ all: toPay.withContext('admin').many });
    expect(map.withContext('guest')({ all: [row] })).toStrictEqual({ all: [row] });
  });

  test('is guarded under partial', () => {
    const patch = partial(mapper({ all: toPay.many })).withContext('guest');
    expect(issuesOf(patch, { all: [row] })).toEqual(['forbidden all.0.pay']);
  });
});

const NO_STEPS = [
  'applyPatch',
  'checkFields',
  'extend',
  'narrow',
  'omit',
  'pick',
  'configure',
  'mapper',
  'typed',
  'partial',
  'reverse',
  'parseMapper',
  'parseTemplate',
  'MappingError',
  'toFormData',
  'toSearchParams',
  'tolerant',
  'outputOf',
  'patchOf',
];
const CONVERTERS = [
  'asIs',
  'base64',
  'bigint',
  'boolean',
  'date',
  'dateOnly',
  'decimal',
  'email',
  'integer',
  'json',
  'number',
  'string',
  'url',
  'uuid',
];

test.each(Object.keys(core).filter((name) => ![...NO_STEPS, ...CONVERTERS].includes(name)))(
  '%s, left uncalled, is refused where it stands',
  (name) => expect(() => mapper({ nick: core[name] })).toThrow('at "nick": call it'),
);
