// A library that exports what remold gives it. The compiler must find a name for each of these types.
import * as remold from '@remold/core';
import {
  asIs,
  bigint,
  boolean,
  check,
  codec,
  date,
  dateOnly,
  each,
  either,
  email,
  fallback,
  integer,
  join,
  json,
  lazy,
  lookup,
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
  url,
  uuid,
  variant,
  when,
  withDefault,
  type Step,
} from '@remold/core';

export interface Viewer {
  id: number;
}

declare module '@remold/core' {
  interface Register {
    context: Viewer;
  }
}

export interface Row {
  id: number;
  user_name: string;
  bio: string | null;
  role: 'admin' | 'guest';
  owner: { login: string };
  tags: { label: string }[];
}

export interface User {
  id: string;
  name: string;
}

export class Account {
  id = '';
}

export const { mapper, field, visibleIf, computed, at, without, context } = typed<Row>();
export const {
  mapper: strictMapper,
  field: strictField,
  visibleIf: strictVisibleIf,
  computed: strictComputed,
  at: strictAt,
  without: strictWithout,
  context: strictContext,
} = typed.strict<Row, User>();
export const {
  mapper: viewedMapper,
  field: viewedField,
  visibleIf: viewedVisibleIf,
  computed: viewedComputed,
  at: viewedAt,
  without: viewedWithout,
} = typed.strict<Row>().context<{ locale: string }>();
export const loose = typed<Row, User>().context<Viewer>();
export const rows = typed.strict<Row>();
export const owners = rows.at('owner');
export const nameless = strictWithout('name');
export const strict = typed.strict;
export const p = pipe;
export const m = remold.mapper;

export const toPlain = remold.mapper({ id: integer, name: ['user_name', string] });
export const toOmitted = remold.mapper({ id: integer }, { missing: 'omit' });
export const toAccount = rows.mapper({ id: string }, { into: Account });
export const toLoose = mapper({
  id: string,
  initial: field('user_name', (name) => name.charAt(0)),
});
export const toUser = strictMapper({ id: string, name: 'user_name' });
export const toProfile = rows.mapper({
  id: integer,
  bio: rows.visibleIf((row, viewer) => row.id === viewer.id, nullable(string)),
  role: oneOf(['admin', 'guest']),
  owner: asIs,
  tags: each({ label: string }),
});
export const toGreeting = viewedMapper({ locale: viewedComputed((_, __, { locale }) => locale) });
export const toBound = toProfile.withContext({ id: 1 });
export const toLabelled = toUser.compute({ label: (user) => user.name });
export const toPatch = partial(toPlain);
export const toRow = reverse(toPlain);
export const { many, safe, batch, stream, withContext } = toUser;
export const { many: plainMany, batch: plainBatch } = toPlain;
export const { many: profileMany, stream: profileStream } = toProfile;

export const role = oneOf(['admin', 'guest']);
export const level = lookup({ admin: 2, guest: 1 });
export const exact = number.strict;
export const seconds = date.with({ epoch: 'seconds' });
export const later = lazy(() => toUser);
export const cents = codec(integer, (value) => String(value));
export const payment = variant('kind', { card: { last4: string }, bank: toPlain });
export const contact = when('role', 'admin', { bio: string }, { id: integer });
export const converters = {
  bigint,
  boolean,
  date,
  dateOnly,
  email,
  integer,
  json,
  number,
  string,
  url,
  uuid,
};
export const strictConverters = [boolean.strict, integer.strict, string.strict] as const;
export const steps = {
  asIs,
  check: check((value: number) => value > 0, 'a positive number'),
  each: each(toUser),
  either: either(integer, uuid),
  fallback: fallback(integer, 0),
  join: join(' '),
  nullable: nullable(date),
  optional: optional(string),
  pipe: pipe(string, (text) => text.length),
  record: record(number),
  withDefault: withDefault(integer, 1),
  field: rows.field('bio', nullable(string)),
  computed: rows.computed((_, row) => row.id),
  visibleIf: rows.visibleIf((row) => row.id > 0, string),
};

export function page<Item extends Step<unknown>>(item: Item) {
  return remold.mapper({ items: each(item), total: integer });
}

export function pageOf<Model>(item: remold.Mapper<Model>) {
  return remold.mapper({ items: each(item), total: integer });
}

export const bind = <Source extends object>() => typed.strict<Source>();
