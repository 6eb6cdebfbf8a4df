import {
  computed,
  extend,
  integer,
  load,
  mapper,
  narrow,
  omit,
  onRequest,
  optional,
  partial,
  pick,
  reverse,
  string,
  visibleIf,
} from '@remold/core';
import { audit, readsOf, toJsonSchema, withJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { describe, expect, test, vi } from 'vitest';

const text = (item) => JSON.stringify(item);
const row = { name: 'Pen', price: '3' };
const columnsOf = (map) => [...readsOf(map).keys.keys()];

describe.each([
  [
    'computed',
    (rules, needs, options?) => mapper({ ...rules, seen: computed(text, { needs }) }, options),
  ],
  [
    'compute',
    (rules, needs, options?) => mapper(rules, options).compute({ seen: text }, { needs }),
  ],
  [
    'extend',
    (rules, needs, options?) => extend(mapper(rules, options), { seen: computed(text, { needs }) }),
  ],
])('needs in %s', (_, define) => {
  const toItem = define({ name: string, price: integer }, ['price']);
  const item = { name: 'Pen', price: 3, seen: '{"price":3}' };

  test('passes only the named fields, in every way of mapping', async () => {
    expect(toItem(row)).toStrictEqual(item);
    expect(stringifier(toItem)(row)).toBe(text(item));
    const toLoaded = define(
      { name: string, price: load(async (ids) => new Map(ids.map((id) => [id, 3]))) },
      ['price'],
    );
    expect(await toLoaded.async(row)).toStrictEqual(item);
    expect(define({ name: string }, [])(row).seen).toBe('{}');
  });

  test('leaves out a field that is absent, hidden or not requested', () => {
    const rules = {
      a: optional(string),
      name: visibleIf(() => false, string),
      price: onRequest(integer),
      toString: optional(string),
    };
    const map = define(rules, Object.keys(rules));
    expect(map(row).seen).toBe('{}');
    expect(narrow(map, { fields: 'seen' })(row)).toStrictEqual({ seen: '{}' });
    expect(narrow(map, { include: 'price' })(row).seen).toBe('{"price":3}');
  });

  test('refuses a name that is no field, or is the field itself', () => {
    for (const name of ['prise', 'seen']) {
      expect(() => define({ price: integer }, [name])).toThrow(
        new TypeError(`Invalid template at "seen": needs "${name}", which is no earlier field`),
      );
    }
    expect(() => define({ price: integer }, 'price')).toThrow(TypeError);
  });

  test.each([
    ['narrow', () => narrow(toItem, { fields: 'seen' })],
    ['pick', () => pick(toItem, ['seen'])],
    ['omit', () => omit(toItem, ['name', 'price'])],
  ])('under %s, reads only what is needed', (_, derive) => {
    expect(derive()({ price: '3' })).toStrictEqual({ seen: item.seen });
    expect(derive().safe({ price: 'x' }).error.issues).toMatchObject([{ path: ['price'] }]);
    expect(columnsOf(derive())).toEqual(['price']);
  });

  test('under narrow, sees the initial value of a class as the whole mapper does', () => {
    class Item {
      price = 5;
    }
    const map = define({ name: string, price: optional(integer) }, ['price'], { into: Item });
    expect({ ...narrow(map, { fields: 'seen' })({ name: 'Pen' }) }).toEqual({
      seen: '{"price":5}',
    });
  });

  test('is a computed field to partial, reverse, JSON Schema and audit', () => {
    expect(partial(toItem)({ name: 'Pen' })).toStrictEqual({ name: 'Pen' });
    expect(reverse(toItem)(item)).toStrictEqual({ name: 'Pen', price: 3 });
    expect(Object.keys(toJsonSchema(pick(toItem, ['seen'])).properties)).toEqual(['seen']);
    expect(audit(toItem, [row])).toMatchObject({ issues: [], unmapped: [] });
  });
});

test('follows a chain of computed fields, which must be in order', () => {
  const twice = computed((item) => item.price * 2, { needs: ['price'] });
  const more = computed((item) => item.twice + 1, { needs: ['twice'] });
  const map = mapper({ twice, more, name: string, price: integer });
  expect(narrow(map, { fields: 'more' })({ price: 3 })).toStrictEqual({ more: 7 });
  expect(() => mapper({ inner: { more, twice, price: integer } })).toThrow(
    'at "inner.more": needs "twice"',
  );
});

test('cannot name a field that omit removed', () => {
  const toPublic = omit(mapper({ name: string, price: integer }).compute({ seen: text }), [
    'price',
  ]);
  expect(() => toPublic.compute({ leak: text }, { needs: ['price'] })).toThrow('needs "price"');
  expect(() => extend(toPublic, { leak: computed(text, { needs: ['price'] }) })).toThrow(
    'needs "price"',
  );
});

test('works beside reads and under a guard', () => {
  const compute = vi.fn(() => 1);
  const rule = visibleIf(() => true, computed(compute, { needs: ['price'], reads: ['rate'] }));
  const map = mapper({ name: string, price: integer, total: rule });
  map.withContext('viewer')({ ...row, rate: 2 });
  expect(compute.mock.calls).toEqual([[{ price: 3 }, { rate: 2 }, 'viewer']]);
  expect(columnsOf(narrow(map, { fields: 'total' }))).toEqual(['price', 'rate']);
  expect(() => mapper({ a: visibleIf(() => true, computed(text, { needs: ['b'] })) })).toThrow(
    'needs "b"',
  );
});

test('in a patch, a computation that replaces a field requires what it needs', () => {
  const map = mapper({ name: string, price: integer }).compute(
    { name: text },
    { needs: ['price'] },
  );
  expect(partial(map)(row)).toStrictEqual({ name: '{"price":3}', price: 3 });
  expect(partial(map)({ price: 1 })).toStrictEqual({ price: 1 });
  expect(partial(map).safe({ name: 'Pen' }).error.issues).toMatchObject([{ code: 'missing' }]);
});

test('the mappers that wrap compute pass needs on', () => {
  const map = mapper({ name: string, price: integer, more: onRequest({ name: string }) });
  for (const wrapped of [withJsonSchema(map), narrow(map, { include: 'more' })])
    expect(wrapped.compute({ seen: text }, { needs: ['price'] })(row).seen).toBe('{"price":3}');
});
