import type { SelectOptions } from '../selection/model';

/** A Prisma client, an extended client or a transaction client. */
export interface PrismaClientLike {
  readonly $queryRaw: unknown;
}

/** Prisma keeps a model's types under a symbol, which is where its own `Prisma.Payload` looks. */
type PayloadOf<Delegate> = Delegate extends { [key: symbol]: { types: { payload: infer Payload } } }
  ? Payload
  : never;

type ArgumentsOf<Delegate> = Delegate extends {
  [key: symbol]: { types: { operations: { findMany: { args: infer Arguments } } } };
}
  ? Arguments
  : never;

type ValueOf<Row, Key> = Row extends object ? Row[Key & keyof Row] : never;

/** The names of a client's models, as the schema writes them. */
export type ModelName<Client> = ValueOf<
  PayloadOf<Client[Exclude<keyof Client & string, `$${string}`>]>,
  'name'
> &
  string;

type RowOf<Value> = Value extends Iterable<infer Item> ? Item : Value;

/** The keys of all members of a union, ignoring those with an index signature. */
type KeysOf<Row> = Row extends object ? (string extends keyof Row ? never : keyof Row) : never;

type RelationsOf<Payload> = ValueOf<Payload, 'objects'>;

type MemberName<Payload> = KeysOf<ValueOf<Payload, 'scalars'> | RelationsOf<Payload>> | '_count';

// A type alias, because an interface is not assignable to Prisma's `Record<string, unknown>`.
type ModelSelection<Payload, Row> = {
  select: {
    [Key in KeysOf<Row> & MemberName<Payload>]: Key extends KeysOf<RelationsOf<Payload>>
      ? ModelSelection<RowOf<ValueOf<RelationsOf<Payload>, Key>>, RowOf<ValueOf<Row, Key>>>
      : Key extends '_count'
        ? { select: { [List in KeysOf<ValueOf<Row, Key>> & KeysOf<RelationsOf<Payload>>]: true } }
        : true;
  };
};

/**
 * The `select` of a query. The type lists every field of the mapper's `Source`, so that Prisma
 * infers rows that fit the mapper. At run time, fewer fields may be selected.
 */
export type PrismaSelection<Client, Name extends string, Source> = ModelSelection<
  PayloadOf<ValueOf<Client, Uncapitalize<Name>>>,
  RowOf<Source>
>;

export interface PrismaPageOptions<Client, Name extends string> extends Omit<SelectOptions, 'at'> {
  /** The rows that the caller may list. The query's filters can only narrow it. */
  readonly where?: ValueOf<ArgumentsOf<ValueOf<Client, Uncapitalize<Name>>>, 'where'>;
}
