import { MappingError } from '@remold/core';
import {
  applyMap,
  join,
  mapEach,
  mapperx,
  mx,
  parseDate,
  skeletonMap,
  toNumber,
  when,
} from '@remold/core/compat';
import { describe, expect, test } from 'vitest';

describe('skeletonMap', () => {
  const source = { user: { name: 'Ada', phone: null, tags: ['a'] }, secret: 1 };
  const skeleton = {
    name: 'user.name',
    contact: { phone: 'user.phone', fax: 'user.fax.number' },
    tag: 'user.tags.0',
  };

  test('copies paths, keeps null and leaves missing ones out', () => {
    expect(skeletonMap(source, skeleton)).toStrictEqual({
      name: 'Ada',
      contact: { phone: null },
      tag: 'a',
    });
  });

  test('writes missing ones on request', () => {
    expect(skeletonMap(source, skeleton, true).contact).toStrictEqual({
      phone: null,
      fax: undefined,
    });
  });

  test('maps each item of an array', () => {
    expect(skeletonMap([source, null, {}], { name: 'user.name' })).toStrictEqual([
      { name: 'Ada' },
      {},
      {},
    ]);
  });

  const throwing = Object.defineProperty({}, 'user', { get: () => JSON.parse('{') });

  test.each([null, undefined, 7, 'text', throwing])('never throws on data (%#)', (odd) => {
    expect(skeletonMap(odd, skeleton)).toStrictEqual({ contact: {} });
  });
});

describe('applyMap', () => {
  const template = {
    buyer: [['first', 'last'], join(' ')],
    placedAt: ['created', parseDate],
    lines: ['items', mapEach({ price: ['unit_price', toNumber] })],
    payer: ['.', when('kind', 'company', { name: 'company' }, { name: 'first' })],
  } as const;
  const source = {
    first: 'Ada',
    last: 'L',
    created: '2026-01-02',
    items: [{ unit_price: '2.5' }],
    kind: 'person',
  };

  test("runs a template with WrapMap's names", () => {
    expect(applyMap(template, source)).toStrictEqual({
      buyer: 'Ada L',
      placedAt: new Date('2026-01-02'),
      lines: [{ price: 2.5 }],
      payer: { name: 'Ada' },
    });
  });

  test('throws for a bad source', () => {
    expect(() => applyMap(template, { ...source, created: 'soon' })).toThrow(MappingError);
  });
});

describe.each([
  ['skeletonMap', skeletonMap],
  ['mapperx', mapperx],
  ['applyMap', (source, template) => applyMap(template, source)],
])('%s in a loop', (_, map) => {
  const source = { a: 1, b: 2 };

  test('accepts one template, or a new one each time', () => {
    const same = { out: 'a' };
    for (const key of ['a', 'b', 'a']) {
      expect(map(source, same)).toStrictEqual({ out: 1 });
      expect(map(source, { out: key })).toStrictEqual({ out: source[key] });
    }
  });

  test('sees a template that was changed', () => {
    const template = { out: 'a' };
    map(source, template);
    Object.assign(template, { out: 'b', added: 'a' });
    expect(map(source, template)).toStrictEqual({ out: 2, added: 1 });
  });
});

test('a change deep in a schema is seen too', () => {
  const schema = { out: { from: 'a', validate: mx.number } };
  mapperx({ a: 1 }, schema);
  schema.out.validate = mx.string;
  expect(mapperx({ a: 1 }, schema)).toStrictEqual({ out: '1' });
});
