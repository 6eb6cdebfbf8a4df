import type { Dialect, Sql, SqlTag } from './dialects';
import type { DrizzleColumn, SchemaMetadata } from './metadata';
import type { Scope } from './page-sql';
import type { DrizzleDatabase } from './types';

export type Row = Record<string, unknown>;
type Write<Result = Sql> = (scope: Scope) => Result;
type Callback<Result> = (aliased: Record<string, Sql>, operators: { sql: SqlTag }) => Result;

export interface QueryParts {
  /** The options that both versions of Drizzle accept as they are. */
  readonly plain: object;
  /** The app's own `where`, if it has one, in a form of its version. */
  readonly options: { readonly where?: unknown };
  readonly condition: Write | undefined;
  readonly extras: Readonly<Record<string, Write>>;
  readonly order?: Write<Sql[]>;
}

type Bind = <Result>(write: Write<Result>) => Callback<Result>;

interface Internals {
  readonly _: { readonly relations?: object };
  readonly dialect?: { readonly casing?: { getColumnCasing?(column: DrizzleColumn): string } };
  readonly query: Record<string, { findMany(options: object): PromiseLike<Row[]> }>;
}

function optionsV0({ options: { where }, condition, extras }: QueryParts, bind: Bind): object {
  const both: Callback<Sql | undefined> = (aliased, operators) => {
    const own = typeof where === 'function' ? (where as Callback<Sql>)(aliased, operators) : where;
    const added = condition && bind(condition)(aliased, operators);
    // Drizzle's `and` adds no brackets, so an `or` in the app's own SQL would escape the filters.
    return own && added
      ? operators.sql`(${own}) and ${added}`
      : ((own as Sql | undefined) ?? added);
  };
  const named: Write<object> = (scope) =>
    Object.fromEntries(
      Object.entries(extras).map(([key, write]) => [key, scope.sql`${write(scope)}`.as(key)]),
    );
  return { where: both, extras: bind(named) };
}

function optionsV1({ options, condition, extras }: QueryParts, bind: Bind): object {
  // An explicit `undefined` is passed on, since Drizzle 1.0 refuses it as a likely mistake.
  const filters = 'where' in options ? [options.where] : [];
  if (condition) filters.push({ RAW: bind(condition) });
  return {
    ...(filters.length > 0 && { where: { AND: filters } }),
    extras: Object.fromEntries(Object.entries(extras).map(([key, write]) => [key, bind(write)])),
  };
}

/** Returns a function that runs `db.query[name].findMany`, in Drizzle 0.45 or 1.0. */
export function relationalQuery(
  db: DrizzleDatabase,
  schema: SchemaMetadata,
  name: string,
  dialect: Dialect,
): (parts: QueryParts) => PromiseLike<Row[]> {
  const internals = db as Internals;
  // Read once: with replicas, each read may choose another one.
  const table = internals.query[name]!;
  const { columns } = schema.describe(name);
  const keyOf = (column: DrizzleColumn): string =>
    Object.keys(columns).find((key) => columns[key]!.name === column.name)!;
  // 1.0 applies `casing` when a table is defined, and 0.45 when a query is written.
  const nameOf = (column: DrizzleColumn): string =>
    internals.dialect?.casing?.getColumnCasing?.(column) ?? column.name;
  const bind: Bind =
    (write) =>
    (aliased, { sql }) =>
      write({ sql, dialect, nameOf, own: (column) => aliased[keyOf(column)]! });

  const optionsOf = internals._.relations ? optionsV1 : optionsV0;
  return (parts) =>
    table.findMany({
      ...parts.plain,
      ...optionsOf(parts, bind),
      ...(parts.order && { orderBy: bind(parts.order) }),
    });
}
