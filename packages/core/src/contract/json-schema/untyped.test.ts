import {
  computed,
  constant,
  each,
  integer,
  lazy,
  mapper,
  nullable,
  record,
  string,
} from '@remold/core';
import { annotate, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';

test('lists every field that has no type, at any depth', () => {
  const toNode = mapper(
    {
      id: integer,
      raw: 'raw',
      label: computed(() => 'x'),
      names: 'tags[*].name',
      lines: each({ size: (line) => line }),
      prices: nullable(record((price) => price)),
      described: annotate((value) => value, { description: 'Anything' }),
      children: each(lazy(() => toNode)),
    },
    { name: 'Node' },
  );
  expect(() => toJsonSchema(toNode, { untyped: 'error' })).toThrow(
    'no type: raw, label, names[*], lines[*].size, prices.*, described.',
  );
});

test('looks inside named mappers', () => {
  const toUser = mapper({ raw: 'raw' }, { name: 'User' });
  expect(() => toJsonSchema(mapper({ user: toUser }), { untyped: 'error' })).toThrow('user.raw.');
});

test('returns the usual schema where all is typed', () => {
  const map = mapper({
    kind: constant('user'),
    label: computed(() => 'x', { as: string }),
    size: annotate((value) => value, { type: 'integer' }),
  });
  expect(toJsonSchema(map, { untyped: 'error' })).toEqual(toJsonSchema(map));
});
