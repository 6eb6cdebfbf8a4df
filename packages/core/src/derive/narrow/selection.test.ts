import {
  integer,
  lazy,
  mapper,
  MappingError,
  narrow,
  omit,
  optional,
  string,
  type Mapper,
} from '@remold/core';
import { describe, expect, it } from 'vitest';

const toNode: Mapper<unknown> = mapper({
  id: integer,
  title: string,
  next: optional(lazy(() => toNode)),
});

function refusalOf(selection, step: Mapper<unknown> = toNode) {
  try {
    narrow(step, selection);
  } catch (error) {
    if (error instanceof MappingError) return error;
    throw error;
  }
  throw new Error('The selection was accepted');
}

describe('a bad selection', () => {
  it.each([
    [{ id: '1' }, 'invalid_type'],
    [7, 'invalid_type'],
    [['id', ['title']], 'invalid_type'],
    ['', 'too_short'],
    [[], 'too_short'],
    ['id,'.repeat(667), 'too_long'],
    [Array.from({ length: 101 }, (_, index) => `k${index}`), 'too_long'],
    [`${'next.'.repeat(8)}id`, 'too_deep'],
    ['id.more', 'unknown_field'],
    ['next.', 'unknown_field'],
    ['constructor', 'unknown_field'],
    ['__proto__.id', 'unknown_field'],
  ])('case %# is refused', (fields, reason) => {
    expect(refusalOf({ fields }).issues).toMatchObject([{ sourcePath: ['fields'], reason }]);
  });

  it('is not one that just reaches the limits', () => {
    expect(narrow(toNode, { fields: `${'id,'.repeat(666)}id` })({ id: 1 })).toEqual({ id: 1 });
    expect(narrow(toNode, { fields: `${'next.'.repeat(7)}id` })({})).toEqual({});
  });

  it('has an issue for each name, with a hint', () => {
    const { issues } = refusalOf({ fields: 'next.titel', include: 'other' });
    expect(issues.map(({ message }) => message)).toEqual([
      'Mapping error at "fields": there is no field "next.titel"; did you mean "next.title"?',
      'Mapping error at "include": there is no field "other"',
    ]);
  });

  it('tells nothing of a withheld field', () => {
    const toPublic = omit(
      mapper({ secret: string }).compute({ size: ({ secret }) => secret.length }),
      ['secret'],
    );
    expect(refusalOf({ fields: 'secret' }, toPublic).message).toMatch(/no field "secret"$/);
    expect(refusalOf({ fields: 'secrit' }, toPublic).message).not.toContain('secret');
  });

  it('has as many levels as maxDepth allows', () => {
    const fields = `${'next.'.repeat(9)}id`;
    expect(narrow(toNode, { fields, maxDepth: 10 })({})).toEqual({});
    expect(refusalOf({ include: fields, maxDepth: 9 }).issues).toMatchObject([
      { sourcePath: ['include'], reason: 'too_deep', params: { max: 9 } },
    ]);
  });

  it.each([0, -1, 1.5, NaN, '8', null])('is a TypeError with the limit %o', (limit: never) => {
    expect(() => narrow(toNode, { maxDepth: limit })).toThrow(TypeError);
    expect(() => narrow(toNode, { maxRecords: limit })).toThrow(
      /maxRecords must be a whole number/,
    );
  });

  it('is a TypeError where the program is at fault', () => {
    expect(() => narrow(toNode, 'id' as never)).toThrow(TypeError);
    expect(() => narrow(toNode.async, { fields: 'id' })).toThrow(TypeError);
  });
});

describe('the cache', () => {
  it('returns the same mapper for the same names', () => {
    expect(narrow(toNode, { fields: ['title', 'id,id'], include: '' })).toBe(
      narrow(toNode, { fields: 'id,title' }),
    );
    const bound = toNode.withContext('viewer');
    expect(narrow(bound, { fields: 'id' })).toBe(narrow(bound, { fields: ['id'] }));
    expect(narrow(bound, { fields: 'id' })['~engine']).toBe(
      narrow(toNode, { fields: 'id' })['~engine'],
    );
  });

  it('drops what was unused for longest', () => {
    const keys = Array.from({ length: 120 }, (_, index) => `k${index}`);
    const toWide = mapper(Object.fromEntries(keys.map((key) => [key, integer])));
    const [busy, idle] = [narrow(toWide, { fields: 'k0,k1' }), narrow(toWide, { fields: 'k0,k2' })];
    for (const fields of keys) {
      narrow(toWide, { fields });
      expect(narrow(toWide, { fields: 'k0,k1' })).toBe(busy);
    }
    expect(narrow(toWide, { fields: 'k0,k2' })).not.toBe(idle);
  });

  it('keeps fewer large selections than small ones, whichever mappers they are of', () => {
    const keys = Array.from({ length: 3000 }, (_, index) => `k${index}`);
    const toHuge = mapper(Object.fromEntries(keys.map((key) => [key, integer])));
    const [small, large] = [narrow(toNode, { fields: 'id' }), narrow(toHuge, { include: 'k0' })];
    expect(narrow(toHuge, { include: 'k0' })).toBe(large);
    for (const include of keys.slice(1, 30)) narrow(toHuge, { include });
    expect(narrow(toHuge, { include: 'k0' })).not.toBe(large);
    expect(narrow(toNode, { fields: 'id' })).not.toBe(small);
  });
});
