import { describe, expectTypeOf, it } from 'vitest';
import {
  codec,
  date,
  each,
  integer,
  lazy,
  nullable,
  oneOf,
  optional,
  record,
  string,
  typed,
  variant,
  visibleIf,
  withDefault,
  type Input,
  type Mapper,
  type Output,
} from '@remold/core';

interface Row {
  id: number;
  user_name: string;
  bio?: string;
  closed_at: string | null;
  milestone: { title: string } | null;
  items: { sku: string; note?: string }[];
  pair: [string, number];
  headers: { 'content.type': string };
  reactions: { '+1': number; '-1': number };
  prices: Record<string, { amount: number }>;
  parent?: Row;
}

describe('with a source', () => {
  const { mapper, field, computed } = typed<Row>();

  it('carries the type at each path into the output', () => {
    const m = mapper({
      id: 'id',
      bio: 'bio?',
      closedAt: 'closed_at',
      milestone: 'milestone?.title',
      first: 'items[0].sku',
      last: 'items[-1].sku',
      second: 'pair.1',
      skus: 'items[*].sku',
      notes: 'items[*].note?',
      type: 'headers["content.type"]',
      votes: { up: 'reactions.+1', down: 'reactions.-1' },
      lines: ['items', each({ code: 'sku' })],
      prices: record({ value: 'amount' }),
      elder: 'parent?.parent.parent.parent.parent.parent.user_name',
      both: [['id', 'bio?']],
      whole: '.',
    });
    expectTypeOf<Input<typeof m>>().toEqualTypeOf<Row>();
    expectTypeOf<Output<typeof m>>().toEqualTypeOf<{
      id: number;
      bio?: string;
      closedAt: string | null;
      milestone?: string;
      first: string;
      last: string;
      second: number;
      skus: string[];
      notes: (string | undefined)[];
      type: string;
      votes: { up: number; down: number };
      lines: { code: string }[];
      prices: Record<string, { value: number }>;
      elder?: string;
      both: [number, string | undefined];
      whole: Row;
    }>();
  });

  it('refuses a path that the source does not have', () => {
    mapper({
      // @ts-expect-error misspelt
      a: 'user_nam',
      // @ts-expect-error misspelt, before a step
      b: ['items[*].sk', each(string)],
      // @ts-expect-error misspelt, among several
      c: [['id', 'boi?'], () => 1],
      // @ts-expect-error misspelt, in an inline template
      d: ['items', each({ code: 'skew' })],
      // @ts-expect-error not a list
      e: 'id[*]',
      // @ts-expect-error misspelt, deep in a recursive source
      f: 'parent?.parent.parent.idd',
      // @ts-expect-error no key of this name
      userName: string,
    });
  });

  it('spells same-named keys by sourceCase', () => {
    const m = mapper({ userName: string, closedAt: nullable(date) }, { sourceCase: 'snake' });
    expectTypeOf<Output<typeof m>>().toEqualTypeOf<{ userName: string; closedAt: Date | null }>();
    // @ts-expect-error the source has no user-name
    mapper({ userName: string }, { sourceCase: 'kebab' });
  });

  it('wants a path that may be missing marked', () => {
    mapper({
      // @ts-expect-error [strict only] an optional key
      a: 'bio',
      // @ts-expect-error [strict only] a parent that may be null
      b: ['milestone.title', string],
      // @ts-expect-error [strict only] an optional key of each item
      c: 'items[*].note',
      // @ts-expect-error [strict only] nullable does not cover a missing key
      bio: nullable(string),
    });
    const m = mapper({
      a: ['bio', optional(string)],
      bio: withDefault(string, ''),
      c: ['items[*].note', each(withDefault(string, ''))],
    });
    expectTypeOf<Output<typeof m>>().toEqualTypeOf<{ a?: string; bio: string; c: string[] }>();
    expectTypeOf(mapper({ a: 'bio' }, { missing: 'omit' })).returns.toEqualTypeOf<{ a?: string }>();
  });

  it('holds functions and mappers against the value that they get', () => {
    const toMilestone = typed<{ title: string }>().mapper({ title: 'title' });
    mapper({ milestone: nullable(toMilestone), id: (id: number) => id });
    mapper({
      // @ts-expect-error [strict only] it may be null
      milestone: toMilestone,
      // @ts-expect-error it is a number
      id: (id: string) => id,
    });
  });

  it('gives an arrow function with no annotation unknown, never any', () => {
    mapper({
      id: (value) => expectTypeOf(value).toBeUnknown(),
      a: ['id', (value) => expectTypeOf(value).toBeUnknown()],
      items: each((value) => expectTypeOf(value).toBeUnknown()),
      parent: optional({
        id: (value) => expectTypeOf(value).toBeUnknown(),
        far: 'parent?.parent.parent.id',
        hidden: visibleIf(() => true, ['id']),
      }),
    });
  });

  it("knows what missing: 'omit' does inside lazy, codec and [*]", () => {
    const m = typed<unknown>().mapper(
      {
        a: lazy(() => ({ b: string })),
        c: codec({ d: string }, String),
        e: ['list[*].name', each(string)],
      },
      { missing: 'omit' },
    );
    expectTypeOf<Output<typeof m>>().toEqualTypeOf<{
      a?: { b?: string };
      c?: { d?: string };
      e?: (string | undefined)[];
    }>();
  });

  it('types the parameters of field and computed', () => {
    const m = mapper({
      initial: field('user_name', (name) => name.charAt(0)),
      label: field(['id', 'bio?'], ([id, bio]) => bio ?? id.toFixed()),
      count: computed((_, row) => row.items.length),
    }).compute({ id: (_, row) => row.id });
    expectTypeOf<Output<typeof m>>().toEqualTypeOf<{
      initial: string;
      label: string;
      count: number;
      id: number;
    }>();
    // @ts-expect-error misspelt
    mapper({ name: field('user_nam', string) });
  });

  it('types the context', () => {
    const bound = typed<Row>().context<{ id: number }>();
    const m = bound.mapper({
      bio: bound.visibleIf((row, viewer) => row.id === viewer.id, 'bio?'),
      mine: bound.field('id', (id, viewer) => id === viewer.id),
    });
    expectTypeOf(m.withContext({ id: 1 })).returns.toEqualTypeOf<{ bio?: string; mine: boolean }>();
    // @ts-expect-error not a viewer
    m.withContext('admin');
    // @ts-expect-error misspelt, inside visibleIf
    bound.mapper({ bio: bound.visibleIf(() => true, 'boi?') });
  });
});

describe('with a target', () => {
  interface Model {
    id: string;
    bio?: string;
    stats: { count: number };
    lines: { code: string }[];
  }
  const { mapper, computed } = typed<Row, Model>();
  const rules = {
    id: string,
    bio: 'bio?',
    stats: { count: 'items.length' },
    lines: ['items', each({ code: 'sku' })],
  } as const;

  it('returns the target', () => {
    expectTypeOf(mapper(rules)).returns.toEqualTypeOf<Model>();
    expectTypeOf(
      mapper({ ...rules, bio: computed((model) => model.id.trim()) }),
    ).returns.toEqualTypeOf<Model>();
  });

  it('wants a rule for every key, optional ones too', () => {
    // @ts-expect-error no rule for bio
    mapper({ id: string, stats: rules.stats, lines: rules.lines });
    // @ts-expect-error no rule for stats.count
    mapper({ ...rules, stats: {} });
  });

  it('refuses an extra key', () => {
    // @ts-expect-error at the top
    mapper({ ...rules, extra: 'id' });
    // @ts-expect-error in an inline template
    mapper({ ...rules, lines: ['items', each({ code: 'sku', extra: 'sku' })] });
  });

  it('refuses a rule of the wrong type', () => {
    // @ts-expect-error a number
    mapper({ ...rules, id: integer });
    // @ts-expect-error a number, from the source's type
    mapper({ ...rules, id: 'id' });
    // @ts-expect-error [strict only] may be absent
    mapper({ ...rules, id: optional(string) });
    // @ts-expect-error [strict only] may be null
    mapper({ ...rules, bio: 'closed_at' });
  });

  it('needs no source', () => {
    const { mapper } = typed<unknown, { id: string }>();
    expectTypeOf(mapper({ id: ['any.path', string] })).returns.toEqualTypeOf<{ id: string }>();
    // @ts-expect-error nothing says that this is text
    mapper({ id: 'any.path' });
  });

  it('can be recursive, a union or a class', () => {
    interface Tree {
      id: number;
      parent?: Tree;
    }
    const toTree: Mapper<Tree, Row> = typed<Row, Tree>().mapper({
      id: 'id',
      parent: optional(lazy(() => toTree)),
    });

    type Pet = { kind: 'cat'; lives: number } | { kind: 'dog' };
    const pets = typed<unknown, Pet>();
    pets.mapper(
      variant('kind', {
        cat: { kind: oneOf(['cat']), lives: integer },
        dog: { kind: oneOf(['dog']) },
      }),
    );
    // @ts-expect-error a cat has lives
    pets.mapper(variant('kind', { cat: { kind: oneOf(['cat']) } }));

    class Named {
      name!: string;
      get initial() {
        return this.name.charAt(0);
      }
      greet() {}
    }
    expectTypeOf(
      typed<Row, Named>().mapper({ name: 'user_name' }, { into: Named }),
    ).returns.toEqualTypeOf<Named>();
    // @ts-expect-error no rule for name
    typed<Row, Named>().mapper({}, { into: Named });
  });
});
