/** A Prisma client, an extended one, or that of a transaction. */
export interface PrismaClientLike {
  readonly $queryRaw: unknown;
}

/** Prisma keeps a model's types under a symbol, which is where its own `Prisma.Payload` looks. */
type PayloadOf<Delegate> = Delegate extends { [key: symbol]: { types: { payload: infer Payload } } }
  ? Payload
  : never;

type ValueOf<Row, Key> = Row extends object ? Row[Key & keyof Row] : never;

/** The names of a client's models, as the schema writes them. */
export type ModelName<Client> = ValueOf<
  PayloadOf<Client[Exclude<keyof Client & string, `$${string}`>]>,
  'name'
> &
  string;

type RowOf<Value> = Value extends Iterable<infer Item> ? Item : Value;

/** The keys that any member of a union names. An index signature names none. */
type KeysOf<Row> = Row extends object ? (string extends keyof Row ? never : keyof Row) : never;

type RelationsOf<Payload> = ValueOf<Payload, 'objects'>;

type MemberName<Payload> = KeysOf<ValueOf<Payload, 'scalars'> | RelationsOf<Payload>> | '_count';

// An alias, since Prisma asks for a `Record<string, unknown>`, which no interface is.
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
 * The `select` of a query. The type names all that the mapper's `Source` does, so that Prisma types
 * the rows as its input, from the model's own fields. The value may name less.
 */
export type PrismaSelection<Client, Name extends string, Source> = ModelSelection<
  PayloadOf<ValueOf<Client, Uncapitalize<Name>>>,
  RowOf<Source>
>;
