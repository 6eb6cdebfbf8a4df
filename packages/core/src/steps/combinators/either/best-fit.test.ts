import { describe, expect, expectTypeOf, it } from 'vitest';
import {
  bestFit,
  each,
  integer,
  lazy,
  mapper,
  number,
  oneOf,
  optional,
  string,
  withDefault,
  type Mapper,
} from '../../../index';

const pathsOf = (result) =>
  result.ok || result.error.issues.map((issue) => issue.sourcePath.join('.'));

describe('bestFit', () => {
  it('keeps the most values, then converts the fewest, then picks the first', () => {
    const most = mapper(bestFit([{ id: integer }, { id: integer, name: string }]));
    expect(most({ id: 1, name: 'Ada' })).toEqual({ id: 1, name: 'Ada' });
    expect(most({ id: 1 })).toEqual({ id: 1 });
    expectTypeOf(most({ id: 1 })).toEqualTypeOf<{ id: number } | { id: number; name: string }>();

    const fewest = mapper(bestFit([each(string), each(number)]));
    expect(fewest([1, 2])).toEqual([1, 2]);
    expect(fewest(['1', '2'])).toEqual(['1', '2']);
    expect(mapper(bestFit([{ a: 'x' }, { b: 'x' }]))({ x: 1 })).toEqual({ a: 1 });
  });

  it('does not count defaults as kept values', () => {
    const filled = { a: withDefault(integer, 1), b: withDefault(integer, 2) };
    expect(mapper(bestFit([filled, { c: integer }]))({ c: 3, other: 4 })).toEqual({ c: 3 });
  });

  it('passes the options of the mapper to inline templates', () => {
    const toItem = mapper({ item: bestFit([{ userId: integer }]) }, { sourceCase: 'snake' });
    expect(toItem({ item: { user_id: 1 } })).toEqual({ item: { userId: 1 } });
  });

  it('merges the objects that fit, and the best wins a shared key', () => {
    const both = mapper(
      bestFit(
        [
          { id: string, a: integer },
          { id: integer, b: each(integer) },
        ],
        { merge: true },
      ),
    );
    expect(both({ id: 1, a: 2, b: [3] })).toEqual({ id: 1, a: 2, b: [3] });
    expect(both({ id: 1, a: 2 })).toEqual({ id: '1', a: 2 });
    expect(pathsOf(both.safe({ id: 1, a: 2, b: 'x' }))).toEqual(['b']);
  });

  describe('a value that only a refusing branch reads', () => {
    const plain = { id: integer, note: optional(string) };
    const menu = { id: integer, title: string, options: each({ label: string }) };
    const toField = mapper(bestFit([plain, menu]));

    it('fails with the issues of that branch', () => {
      const options = [{ label: 'a' }, {}];
      expect(pathsOf(toField.safe({ id: 1, title: 't', options }))).toEqual(['options.1.label']);
      expect(pathsOf(toField.safe({ id: 1, title: 't', options: 5 }))).toEqual(['options']);
    });

    it('is found at any depth', () => {
      const nested = mapper(bestFit([{ rows: each(plain) }, { rows: each(menu) }]));
      const rows = [{ id: 1, title: 't', options: [null] }];
      expect(pathsOf(nested.safe({ rows }))).toEqual(['rows.0.options.0']);
    });

    it('is dropped if the branch lacks a key, names another kind, or reads no more', () => {
      expect(toField({ id: 1, options: 5 })).toEqual({ id: 1 });
      const tagged = mapper(bestFit([plain, { ...menu, type: oneOf(['menu']) }]));
      expect(tagged({ id: 1, type: 'text', title: 't', options: 5 })).toEqual({ id: 1 });
      const even = mapper(bestFit([plain, { id: integer, size: integer }]));
      expect(even({ id: 1, note: 'n', size: 'XL' })).toEqual({ id: 1, note: 'n' });
    });
  });

  it('reports the closest branch when none fits', () => {
    const toShape = mapper(bestFit([{ r: number }, { w: number, h: number }]));
    expect(pathsOf(toShape.safe({ w: 1, h: 'x' }))).toEqual(['h']);
    expect(() => mapper(bestFit([integer, each(integer)]))('x')).toThrow(/integer.*array/);
  });

  it('runs a function once for each value of a recursive source', () => {
    let calls = 0;
    const count = (value) => (calls++, value);
    const next = optional(lazy(() => toChain));
    const toChain: Mapper<unknown> = mapper(
      bestFit([
        { next, a: optional(count) },
        { next, b: optional(string) },
      ]),
    );
    let chain: object = { a: 0 };
    for (let level = 1; level < 60; level++) chain = { a: level, next: chain };
    expect(toChain(chain)).toEqual(chain);
    expect(calls).toBe(60);
  });

  it('reports a source that holds itself', () => {
    const toLoop: Mapper<unknown> = mapper(
      bestFit([{ id: integer }, { next: lazy(() => toLoop) }]),
    );
    const loop = { id: 1, next: {} };
    loop.next = loop;
    expect(() => toLoop(loop)).toThrow('holds itself');
  });

  it('needs a list of steps', () => {
    expect(() => mapper(bestFit(string as never))).toThrow('needs a list of at least one step');
  });
});
