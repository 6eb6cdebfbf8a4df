import { describe, expect, it } from 'vitest';
import { awaited, each, mapper, number, optional, string } from '@remold/core';
import { cast, nested, oneOrMany, unchecked } from '@remold/core/compat';
import { toJsonSchema } from '@remold/core/contract';

describe('the steps that keep what ValidationPipe did', () => {
  it('casts values and items, but not null', () => {
    const map = mapper({
      n: optional(cast(Number, number)),
      all: cast(String, each(string.strict)),
    });
    expect(map({ n: '', all: [1, true] })).toEqual({ n: 0, all: ['1', 'true'] });
    expect(map.safe({ n: 'x', all: [null] }).error?.issues.map(({ path }) => path)).toEqual([
      ['n'],
      ['all', 0],
    ]);
    expect(() => mapper({ n: cast(Array as never, number) })).toThrow('cast needs Number');
  });

  it('keeps a single value single', () => {
    const map = mapper({ tags: oneOrMany(string.strict) });
    expect([map({ tags: 'a' }), map({ tags: ['a'] })]).toEqual([{ tags: 'a' }, { tags: ['a'] }]);
    expect(map.safe({ tags: [['a']] }).ok).toBe(false);
  });

  it('maps objects in lists of any depth, and reports their paths', () => {
    const map = mapper({ at: nested({ city: string.strict }) });
    expect(map({ at: [[{ city: 'Oslo', secret: 1 }]] })).toEqual({ at: [[{ city: 'Oslo' }]] });
    expect(map.safe({ at: [[{ city: 1 }]] }).error?.issues[0]?.path).toEqual(['at', 0, 0, 'city']);
  });

  it('works around an async step', async () => {
    const upper = awaited(async (text: string) => text.toUpperCase());
    const map = mapper({
      at: nested({ city: upper }),
      tags: oneOrMany(upper),
      id: cast(String, upper),
    });
    expect(await map.async({ at: [{ city: 'a' }], tags: 'b', id: true })).toEqual({
      at: [{ city: 'A' }],
      tags: 'B',
      id: 'TRUE',
    });
  });

  it('copies an unchecked value, which is still required', () => {
    const map = mapper({ note: unchecked(string) });
    expect(map({ note: [5] })).toEqual({ note: [5] });
    expect(map.safe({}).ok).toBe(false);
  });

  it('has the schema of the step inside', () => {
    const inner = mapper({ city: string.strict });
    const kept = mapper({
      a: cast(Number, number.strict),
      b: nested(inner),
      c: oneOrMany(inner),
      d: unchecked(inner),
    });
    const plain = mapper({ a: number.strict, b: inner, c: each(inner), d: inner });
    expect(toJsonSchema(kept, { io: 'input' })).toEqual(toJsonSchema(plain, { io: 'input' }));
  });
});
