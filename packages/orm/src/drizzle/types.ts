import type { SelectOptions } from '../selection/model';

/** A Drizzle database or transaction. */
export interface DrizzleDatabase {
  readonly _: object;
  readonly query: object;
}

type TablesOf<Db> = Db extends { readonly _: { readonly relations: infer Tables } }
  ? Tables
  : Db extends { readonly _: { readonly schema: infer Tables } }
    ? NonNullable<Tables>
    : never;

/** The names in `db.query`. */
export type TableName<Db> = KeysOf<TablesOf<Db>> & string;

type RelationsOf<Table> = Table extends { readonly relations: infer Relations } ? Relations : never;

/** Drizzle 1.0 names the target as `db.query` does, and 0.45 by its SQL name. */
type TargetOf<Tables, Relation> = Relation extends { readonly targetTableName: infer Name }
  ? Tables[Name & keyof Tables]
  : Relation extends { readonly referencedTableName: infer Name }
    ? Extract<Tables[keyof Tables], { readonly dbName: Name }>
    : never;

type RowOf<Value> = Value extends Iterable<infer Item> ? Item : Value;

/** The keys of all members of a union, ignoring those with an index signature. */
type KeysOf<Row> = Row extends object ? (string extends keyof Row ? never : keyof Row) : never;

type ValueOf<Row, Key> = Row extends object ? Row[Key & keyof Row] : never;

type RelationKeys<Table> = KeysOf<RelationsOf<Table>>;

// A type alias, because an interface is not assignable to Drizzle's `Record<string, unknown>`.
type TableSelection<Tables, Table, Row> = {
  columns: { [Key in Exclude<KeysOf<Row>, RelationKeys<Table>>]: true };
  with: {
    [Key in KeysOf<Row> & RelationKeys<Table>]: TableSelection<
      Tables,
      TargetOf<Tables, ValueOf<RelationsOf<Table>, Key>>,
      RowOf<ValueOf<Row, Key>>
    >;
  };
};

/**
 * The `columns` and `with` of a query. The type lists every field of the mapper's `Source`, so that
 * Drizzle infers rows that fit the mapper. At run time, fewer fields may be selected.
 */
export type DrizzleSelection<Db, Name extends TableName<Db>, Source> = TableSelection<
  TablesOf<Db>,
  ValueOf<TablesOf<Db>, Name>,
  RowOf<Source>
>;

type FindManyOptions<Db, Name> = Db extends {
  readonly query: {
    readonly [Key in Name & string]: { findMany(options?: infer Options): unknown };
  };
}
  ? NonNullable<Options>
  : never;

export interface DrizzlePageOptions<Db, Name> extends Omit<SelectOptions, 'at'> {
  /** The rows that the caller may list, as `findMany` accepts it. Filters can only narrow it. */
  readonly where?: ValueOf<FindManyOptions<Db, Name>, 'where'>;
}
