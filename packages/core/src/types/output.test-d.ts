import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import {
  check,
  computed,
  date,
  each,
  either,
  fallback,
  field,
  integer,
  join,
  json,
  lazy,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  pipe,
  record,
  string,
  url,
  variant,
  visibleIf,
  when,
  withDefault,
  type Input,
  type Mapper,
  type Output,
  type Step,
} from '@remold/core';

describe('the inferred output', () => {
  it('has the shape of the template', () => {
    const toAccount = mapper({ login: string, avatarUrl: url }, { sourceCase: 'snake' });
    const toIssue = mapper({
      id: string,
      state: oneOf(['open', 'closed']),
      author: ['user', toAccount],
      labels: ['labels[*].name', each(string)],
      milestone: ['milestone?.title', string],
      stats: { comments: ['comments', integer] },
      closedAt: nullable(date),
    }).compute({ isOpen: (issue) => issue.state === 'open' });

    expectTypeOf<Output<typeof toIssue>>().toEqualTypeOf<{
      id: string;
      state: 'open' | 'closed';
      author: { login: string; avatarUrl: string };
      labels: string[];
      milestone?: string;
      stats: { comments: number };
      closedAt: Date | null;
      isOpen: boolean;
    }>();
    expectTypeOf<Input<typeof toIssue>>().toEqualTypeOf<unknown>();
  });

  it('is unknown for a bare path', () => {
    expectTypeOf(mapper({ a: 'x.y', b: 'x?.z', c: 'x[*].y', d: '["why?"]' })({})).toEqualTypeOf<{
      a: unknown;
      b?: unknown;
      c: unknown[];
      d: unknown;
    }>();
  });

  it('has an optional key for each rule that can be absent', () => {
    const m = mapper({
      a: optional(string),
      b: optional(nullable(integer)),
      c: ['c?', withDefault(integer, 1)],
      d: withDefault(optional(integer), 1),
      e: ['e', optional(string), (text: string) => text.length],
      f: (): string | undefined => undefined,
      g: visibleIf(() => true, string),
      h: optional(json),
      i: fallback(date, undefined),
      j: [['a', 'b?'], join(' ')],
      k: ['items[*].sku?', each(string)],
    });
    // [strict only] otherwise f and i cannot show that they may be undefined
    expectTypeOf(m({})).toEqualTypeOf<{
      a?: string;
      b?: number | null;
      c: number;
      d: number;
      e?: number;
      f?: string;
      g?: string;
      h?: unknown;
      i?: Date;
      j: string;
      k: (string | undefined)[];
    }>();
  });

  it('widens by a default only where it must', () => {
    const m = mapper({
      tags: withDefault(each(string), []),
      role: withDefault(oneOf(['admin', 'guest']), 'guest'),
      seen: withDefault(date, () => new Date()),
      home: fallback(url, null),
      prices: withDefault(record(number), {}),
    });
    expectTypeOf(m({})).toEqualTypeOf<{
      tags: string[];
      role: 'admin' | 'guest';
      seen: Date;
      home: string | null;
      prices: Record<string, number>;
    }>();
  });

  it('follows missing and absent into inline templates, but not into mappers', () => {
    const inner = mapper({ a: optional(string) });
    const template = {
      a: optional(string),
      list: each({ b: optional(integer) }),
      inner,
      h: visibleIf(() => true, string),
    };
    expectTypeOf(mapper(template, { absent: 'null' })({})).toEqualTypeOf<{
      a: string | null;
      list: { b: number | null }[];
      inner: { a?: string };
      h?: string;
    }>();
    expectTypeOf(mapper({ a: optional(string) }, { absent: 'undefined' })({})).toEqualTypeOf<{
      a: string | undefined;
    }>();
    expectTypeOf(
      mapper(
        { a: string, b: withDefault(integer, 0), c: each({ d: string }) },
        { missing: 'omit' },
      )({}),
    ).toEqualTypeOf<{ a?: string; b: number; c?: { d?: string }[] }>();
  });

  it('is a union for variant, when and either', () => {
    const card = mapper({ kind: oneOf(['card']), last4: string });
    const toPayment = mapper(variant('kind', { card, cash: { kind: oneOf(['cash']) } }));
    expectTypeOf(toPayment({})).toEqualTypeOf<{ kind: 'card'; last4: string } | { kind: 'cash' }>();
    // [strict only] otherwise the function returns any
    expectTypeOf(
      mapper({ id: either(integer, string), at: when('.', 0, () => null, date) })({}),
    ).toEqualTypeOf<{
      id: number | string;
      at: Date | null;
    }>();
  });

  it('uses the output of a Standard Schema', () => {
    // [strict only] ArkType requires it
    const m = mapper({
      a: z.string().optional(),
      b: v.number(),
      c: type('boolean'),
      d: each(z.date()),
    });
    // [strict only] ArkType requires it
    expectTypeOf(m({})).toEqualTypeOf<{ a?: string; b: number; c: boolean; d: Date[] }>();
  });

  it('treats an object with a key named from as a template', () => {
    expectTypeOf(mapper({ range: { from: date, to: date } })({})).toEqualTypeOf<{
      range: { from: Date; to: Date };
    }>();
  });

  it('is the class with into', () => {
    class User {
      name!: string;
      greet() {
        return this.name;
      }
    }
    expectTypeOf(mapper({ name: string }, { into: User })({})).toEqualTypeOf<User>();
    expectTypeOf(
      mapper({ name: string, age: integer }, { into: User })({}).age,
    ).toEqualTypeOf<number>();
  });

  it('can be recursive', () => {
    interface Folder {
      name: string;
      folders: Folder[];
    }
    const toFolder: Mapper<Folder> = mapper({ name: string, folders: each(lazy(() => toFolder)) });
    // @ts-expect-error name is a number here
    const toWrong: Mapper<Folder> = mapper({ name: integer, folders: each(lazy(() => toWrong)) });
    type Tree = number | Tree[];
    const tree: Step<Tree> = either(number, each(lazy(() => tree)));
    expectTypeOf(mapper({ tree })({})).toEqualTypeOf<{ tree: Tree }>();
  });
});

describe('parameters of inline functions', () => {
  it('come from the step before, in field and pipe', () => {
    const m = mapper({
      length: field(
        'name',
        string,
        (name) => name.length,
        (length) => length > 3,
      ),
      cents: pipe(
        number,
        check((amount) => amount >= 0, 'negative'),
        (amount) => amount.toFixed(),
      ),
      age: ['age', integer, check((age: number) => age > 0, 'too young')],
      text: field(
        'text',
        check((value) => typeof value === 'string', 'not text'),
      ),
      raw: (value) => {
        expectTypeOf(value).toEqualTypeOf<unknown>();
        return 1;
      },
    });
    expectTypeOf(m({})).toEqualTypeOf<{
      length: boolean;
      cents: string;
      age: number;
      text: string;
      raw: number;
    }>();
    // @ts-expect-error the step before returns a number
    pipe(number, (text: string) => text);
  });

  it('are the exact model so far, in compute', () => {
    const m = mapper({ net: number })
      .compute({ tax: (order) => order.net / 4 })
      .compute({
        gross: (order) => order.net + order.tax,
        note: (order) => (order.tax ? 'taxed' : undefined),
      });
    // [strict only] otherwise the function returns string
    expectTypeOf(m({})).toEqualTypeOf<{
      net: number;
      tax: number;
      gross: number;
      note?: 'taxed';
    }>();
    // @ts-expect-error there is no such field yet
    mapper({ net: number }).compute({ gross: (order) => order.tax });
  });

  it('can be annotated, in computed', () => {
    const m = mapper({
      net: number,
      label: computed((order: { net: number }) => order.net.toFixed(), { default: null }),
    });
    expectTypeOf(m({})).toEqualTypeOf<{ net: number; label: string | null }>();
  });
});

describe('a malformed template', () => {
  it('does not compile', () => {
    // @ts-expect-error a number is no rule
    mapper({ a: 1 });
    // @ts-expect-error a path comes first
    mapper({ a: [string, 'a'] });
    // @ts-expect-error a path is no step
    each('a');
    // @ts-expect-error there is no such case
    mapper({ a: string }, { sourceCase: 'title' });
  });
});
