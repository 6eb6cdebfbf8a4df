import { describe, expect, test } from 'vitest';
import {
  awaited,
  bestFit,
  date,
  integer,
  load,
  mapper,
  narrow,
  number,
  optional,
  partial,
  reverse,
  string,
  tuple,
  visibleIf,
  type SafeResult,
} from '@remold/core';
import { audit, readsOf, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';

const issuesOf = (result: SafeResult<unknown>) =>
  result.ok ? [] : result.error.issues.map(({ path, reason }) => [path.join('.'), reason]);

const toPoint = mapper({ at: ['position', tuple([number, number, string], { min: 2 })] });
const toRow = mapper(tuple([string, { when: ['created_at', date] }], { rest: integer }));
const ISO = '2026-01-02T03:04:05.000Z';

describe('tuple', () => {
  test('maps each place with its own step, and later items with rest', () => {
    expect(toPoint({ position: ['1', 2, 3] })).toEqual({ at: [1, 2, '3'] });
    expect(toPoint({ position: new Set([1, 2]) })).toStrictEqual({ at: [1, 2] });
    expect(toRow([1, { created_at: ISO }, '2', 3])).toEqual(['1', { when: new Date(ISO) }, 2, 3]);
  });

  test('refuses a list that is too short or too long, and what is no list', () => {
    expect(issuesOf(toPoint.safe({ position: [1] }))).toEqual([['at', 'too_short']]);
    expect(issuesOf(toPoint.safe({ position: [1, 2, 3, 4] }))).toEqual([['at', 'too_long']]);
    expect(() => toPoint({ position: '12' })).toThrow('expected an array');
  });

  test('names the index of each issue, and keeps the good items in place', () => {
    expect(toPoint.safe({ position: ['x', 2, undefined] })).toMatchObject({
      partial: { at: [undefined, 2, undefined] },
      error: {
        issues: [
          { path: ['at', 0], sourcePath: ['position', 0], code: 'invalid_value' },
          { path: ['at', 2], sourcePath: ['position', 2], code: 'missing' },
        ],
      },
    });
  });

  test('refuses wrong arguments', () => {
    expect(() => tuple(string as never)).toThrow('tuple: give it a list of steps');
    expect(() => tuple([string], { min: 2 })).toThrow('min is more than the number of steps');
    expect(() => tuple([string], { min: -1 })).toThrow('min must be an integer');
    expect(() => tuple([string], { max: 1 } as never)).toThrow('unknown option max');
  });

  test('awaits the steps of its places', async () => {
    const names = load(async (ids: number[]) => new Map(ids.map((id) => [id, `user ${id}`])));
    const toPair = mapper({
      pair: tuple([names, integer], { rest: awaited(async (n: number) => n * 2) }),
    });
    expect(await toPair.async({ pair: [1, '2', 3] })).toEqual({ pair: ['user 1', 2, 6] });
    expect(issuesOf(await toPair.async.safe({ pair: [1, 'x'] }))).toEqual([['pair.1', 'format']]);
    expect(issuesOf(await toPair.async.safe({ pair: [1] }))).toEqual([['pair', 'too_short']]);
  });

  test('is written as JSON', () => {
    expect(stringifier(toPoint)({ position: [1, '2'] })).toBe('{"at":[1,2]}');
  });

  test('is undone by reverse', () => {
    const source = ['a', { created_at: ISO }, 1];
    const written = reverse(toRow)(toRow(source));
    expect(written).toEqual(source);
  });

  test('is a branch of a union, in both directions', () => {
    const toEntry = mapper(
      bestFit([tuple([{ a: string }]), tuple([{ a: string, b: ['c', date] }], { rest: string })]),
    );
    expect(toEntry([{ a: 'x', c: ISO }])).toEqual([{ a: 'x', b: new Date(ISO) }]);
    expect(reverse(toEntry)([{ a: 'x', b: new Date(ISO) }, 'y'])).toEqual([
      { a: 'x', c: ISO },
      'y',
    ]);
  });

  test('is replaced whole by a patch, and keeps its guards', () => {
    const toPatch = partial(
      mapper({ pair: tuple([string, { role: visibleIf(() => false, string) }]) }),
    );
    expect(toPatch({})).toEqual({});
    expect(issuesOf(toPatch.safe({ pair: ['a'] }))).toEqual([['pair', 'too_short']]);
    expect(issuesOf(toPatch.safe({ pair: ['a', { role: 'admin' }] }))).toEqual([
      ['pair.1.role', 'forbidden'],
    ]);
  });

  test('is looked through by narrow', () => {
    const toEntry = mapper({ entry: tuple([string, { id: integer, name: string }]) });
    const result = narrow(toEntry, { fields: 'entry.id' })({ entry: ['a', { id: 1 }] });
    expect(result).toEqual({ entry: ['a', { id: 1 }] });
  });

  test('has a schema in each dialect', () => {
    const pair = mapper(tuple([string, number], { min: 1 }));
    const places = [{ type: 'string' }, { type: 'number' }];
    const lengths = { type: 'array', minItems: 1, maxItems: 2 };
    expect(toJsonSchema(pair)).toMatchObject({ ...lengths, prefixItems: places, items: false });
    expect(toJsonSchema(pair, { target: 'draft-07' })).toMatchObject({
      ...lengths,
      items: places,
      additionalItems: false,
    });
    expect(toJsonSchema(pair, { target: 'openapi-3.0' })).toEqual({
      ...lengths,
      items: { anyOf: places },
    });
    expect(toJsonSchema(toRow, { io: 'input' })).toMatchObject({
      minItems: 2,
      items: { type: 'integer' },
    });
  });

  test('shows audit and readsOf what its places read', () => {
    const toEntry = mapper({ entry: tuple([{ id: integer }, { name: optional(string) }]) });
    const report = audit(toEntry, [{ entry: [{ id: 1 }, { nmae: 'a' }] }]);
    expect(report.unmapped).toMatchObject([{ sourcePath: 'entry[*].nmae' }]);
    expect(report.neverPresent).toMatchObject([{ sourcePath: 'entry[*].name' }]);
    expect([...readsOf(toEntry).keys.get('entry')!.items!.keys.keys()]).toEqual(['id', 'name']);
  });
});
