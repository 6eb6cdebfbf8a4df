import {
  asIs,
  check,
  codec,
  computed,
  date,
  each,
  fallback,
  integer,
  join,
  json,
  lazy,
  lookup,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  partial,
  pipe,
  record,
  reverse,
  string,
  typed,
  variant,
  visibleIf,
  withDefault,
  type ContextMapper,
  type Converter,
  type From,
  type Input,
  type Mapper,
  type Output,
  type StrictMapper,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const toAccount = mapper(
  { login: string, avatarUrl: optional(string) },
  { sourceCase: 'snake' },
).compute({ initial: ({ login }) => login.charAt(0) });

const toIssue = mapper(
  {
    id: integer,
    author: ['user', toAccount],
    labels: ['labels[*].name', each(string)],
    milestone: ['milestone?.title', string],
    stats: {
      comments: ['counts.comments', integer],
      votes: ['counts.votes', withDefault(integer, 0)],
    },
    closedAt: nullable(date),
    note: visibleIf(() => true, string),
    kind: computed(() => 'issue'),
  },
  { sourceCase: 'snake' },
);

test('partial makes keys optional down to arrays, adds null, and drops computed keys', () => {
  const toChanges = partial(toIssue);
  expectTypeOf<Output<typeof toChanges>>().toEqualTypeOf<{
    id?: number;
    author?: { login?: string; avatarUrl?: string | null };
    labels?: string[];
    milestone?: string | null;
    stats?: { comments?: number; votes?: number };
    closedAt?: Date | null;
    note?: string;
  }>();
  expectTypeOf<Input<typeof toChanges>>().toBeUnknown();
});

test('partial leaves whole what is not merged, and drops the members of a class', () => {
  class Order {
    total(): number {
      return 0;
    }
  }
  const toOrder = mapper(
    { lines: each({ sku: string }), meta: ['meta', json, { a: string }] },
    { into: Order },
  );
  expectTypeOf(partial(toOrder)({})).toEqualTypeOf<{
    lines?: { sku: string }[];
    meta?: { a: string };
  }>();
});

test("reverse returns the source's keys and nesting", () => {
  const toSource = reverse(toIssue);
  expectTypeOf<Output<typeof toSource>>().toEqualTypeOf<{
    id: number;
    user: { login: string; avatar_url?: string };
    labels: { name: string }[];
    milestone?: { title?: string };
    counts: { comments: number; votes: number };
    closed_at: string | null;
    note?: string;
  }>();
  toSource(toIssue({}));
  // @ts-expect-error: a source is no model
  toSource({ id: 1, user: {} });
});

test('reverse knows what each step writes', () => {
  const toThing = mapper({
    seenAt: date.with({ epoch: 'seconds' }),
    state: lookup({ A: 'active', S: 'suspended' }),
    tags: ['tags_json', json, each(string)],
    price: codec(
      pipe(integer, (cents) => cents / 100),
      (amount) => amount.toFixed(2),
    ),
    times: record(date),
    x: ['point[0]', number],
    name: [['first', 'last'], join(' ')],
  });
  const toSource = reverse(toThing, { omit: ['name'] });
  expectTypeOf<Output<typeof toSource>>().toEqualTypeOf<{
    seenAt: number;
    state: 'A' | 'S';
    tags_json: string;
    price: string;
    times: Record<string, string>;
    point: number[];
  }>();
  expectTypeOf<Input<typeof toSource>['name']>().toEqualTypeOf<string | undefined>();
});

test('reverse returns a union for a variant', () => {
  const toPayment = mapper(
    variant('type', {
      card: { kind: ['type', oneOf(['card'])], at: ['paid_at', date] },
      cash: { kind: ['type', oneOf(['cash'])] },
    }),
  );
  expectTypeOf(reverse(toPayment)).returns.toEqualTypeOf<
    { type: 'card'; paid_at: string } | { type: 'cash' }
  >();
});

test('a PATCH body is typed on both sides', () => {
  const toBody = partial(reverse(toIssue));
  expectTypeOf(toBody({ milestone: null, stats: { votes: 1 } }).counts).toEqualTypeOf<
    { comments?: number; votes?: number } | undefined
  >();
  // @ts-expect-error: [strict only] id cannot be cleared
  toBody({ id: null });
  // @ts-expect-error: a key of the source
  toBody({ closed_at: null });
});

test('both keep the context, and work on typed and recursive mappers', () => {
  interface Row {
    user_id: number;
    secret: string;
  }
  const toUser = typed<Row, { id: number }>().context<{ role: string }>().mapper({ id: 'user_id' });
  expectTypeOf(reverse(toUser)).returns.toEqualTypeOf<{ user_id: number }>();
  // @ts-expect-error: role is missing
  partial(toUser).withContext({});

  interface Folder {
    name: string;
    parent?: Folder;
  }
  const toFolder: Mapper<Folder> = mapper({ name: string, parent: optional(lazy(() => toFolder)) });
  expectTypeOf(partial(toFolder)({}).parent?.parent?.name).toEqualTypeOf<string | undefined>();
  expectTypeOf(reverse(toFolder)).returns.toEqualTypeOf<Record<string, unknown>>();
});

test('a patch has the keys that compute replaces, with their computed types', () => {
  const toChanges = partial(
    mapper({ card: string, note: optional(string) }).compute({
      card: ({ card }) => ({ last: card.slice(-4) }),
      note: ({ note }) => note?.length ?? 0,
      added: () => true,
    }),
  );
  expectTypeOf<Output<typeof toChanges>>().toEqualTypeOf<{
    card?: { last: string };
    note?: number | null;
  }>();
});

test('an outline infers the same types as the whole template in a From', () => {
  const template = {
    plain: string,
    maybeNull: nullable(integer),
    maybe: optional(string),
    filled: withDefault(optional(string), 'x'),
    rescued: fallback(integer, undefined),
    renamed: ['a.b', nullable(string)],
    renamedMaybe: ['a.c', optional(string)],
    marked: ['d?.e', string],
    markedFilled: ['f?.g', withDefault(string, '')],
    bare: 'h?',
    at: optional(date),
    times: ['i[*].at', each(nullable(date))],
    lines: each({ sku: string, note: optional(string), unitPrice: ['price', number] }),
    owner: optional(toAccount),
    owners: toAccount.many,
    inline: ['j', optional({ oneKey: string, two: { deepKey: optional(integer) } })],
    parsed: ['k', json, { oneKey: string }],
    raw: json,
    checked: pipe(
      string,
      check((text: string) => text !== '', 'is empty'),
    ),
    hidden: visibleIf(() => true, string),
    hiddenMaybe: visibleIf(() => true, ['l', optional(string)]),
    made: visibleIf(
      () => true,
      computed(() => 1),
    ),
  } as const;
  const options = { sourceCase: 'snake' } as const;
  const outlined = mapper(template, options);
  const spelt: Mapper<
    Output<typeof outlined>,
    unknown,
    unknown,
    From<typeof template, typeof options>
  > = outlined;
  expectTypeOf(partial(outlined)({})).toEqualTypeOf(partial(spelt)({}));
  expectTypeOf(reverse(outlined)).returns.toEqualTypeOf(reverse(spelt)(spelt({})));
  const toSource = reverse(spelt);
  expectTypeOf(reverse(outlined)).parameter(0).toEqualTypeOf<Input<typeof toSource>>();
});

test('an annotation with a From fits its mapper, and says what reverse returns', () => {
  const toUser: Mapper<
    { id: string },
    unknown,
    unknown,
    From<{ readonly id: readonly ['user_id', Converter<string>] }>
  > = mapper({ id: ['user_id', string] });
  expectTypeOf(reverse(toUser)).returns.toEqualTypeOf<{ user_id: string }>();
});

test('null clears an optional entry of a dictionary', () => {
  const toChanges = partial(
    mapper({
      optional: record(optional(string)),
      required: record(string),
      filled: record(withDefault(string, '')),
      rescued: record(fallback(string, undefined)),
      deep: record(record(optional(integer))),
      accounts: record(optional(toAccount)),
      listed: each(record(optional(string))),
      checked: pipe(
        record(optional(string)),
        check(() => true, 'is wrong'),
      ),
      late: lazy(() => record(optional(string))),
    }),
  );
  type Entries<Value> = Record<string, Value | undefined>;
  expectTypeOf<Output<typeof toChanges>>().toEqualTypeOf<{
    optional?: Entries<string | null>;
    required?: Entries<string>;
    filled?: Entries<string>;
    rescued?: Entries<string | null>;
    deep?: Entries<Entries<number | null>>;
    accounts?: Entries<{ login?: string; avatarUrl?: string | null } | null>;
    listed?: Record<string, string>[];
    checked?: Record<string, string>;
    late?: Entries<string | null>;
  }>();
  expectTypeOf(partial(mapper(record(optional(string))))({})).toEqualTypeOf<
    Entries<string | null>
  >();
});

test('a patch holds a part of a template that is checked', () => {
  const toChanges = partial(
    mapper({ range: ['range', { from: integer, to: integer }, check(() => true, 'is wrong')] }),
  );
  expectTypeOf(toChanges({})).toEqualTypeOf<{ range?: { from?: number; to?: number } }>();
});

test('asIs is patched and written back whole', () => {
  interface Row {
    settings: { theme: string };
    user: { flags: { beta: boolean } };
  }
  const toView = typed<Row>().mapper({ settings: asIs, flags: ['user.flags', asIs] });
  expectTypeOf(partial(toView)({})).toEqualTypeOf<{
    settings?: { theme: string };
    flags?: { beta: boolean };
  }>();
  expectTypeOf(reverse(toView)).returns.toEqualTypeOf<Row>();
});

test('both keep a mapper strict, and keep its need for a context', () => {
  interface Row {
    user_id: number;
  }
  interface Viewer {
    role: string;
  }
  const toUser = typed.strict<Row>().mapper({ id: 'user_id' });
  expectTypeOf(partial(toUser)).toEqualTypeOf<
    StrictMapper<{ id?: number }, { user_id?: number }>
  >();
  expectTypeOf(reverse(toUser)).toEqualTypeOf<StrictMapper<{ user_id: number }, { id: number }>>();

  const toView = typed.strict<Row>().context<Viewer>().mapper({ id: 'user_id' });
  // [strict only] otherwise a context is always optional
  expectTypeOf(partial(toView)).toEqualTypeOf<
    ContextMapper<{ id?: number }, { user_id?: number }, Viewer>
  >();
  // [strict only] otherwise a context is always optional
  expectTypeOf(reverse(toView)).toEqualTypeOf<
    ContextMapper<{ user_id: number }, { id: number }, Viewer>
  >();
});
