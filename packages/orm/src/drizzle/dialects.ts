import type { Value } from '../paging/condition';
import { integerType, type ColumnType } from '../paging/table';
import type { DrizzleColumn } from './metadata';

/** A piece of a query, made by Drizzle. */
export type Sql = object;

/** Drizzle's `sql`. It comes from the callbacks of a query, so it is always the app's own version. */
export interface SqlTag {
  (strings: TemplateStringsArray, ...values: unknown[]): Sql & { as(alias: string): Sql };
  raw(text: string): Sql;
  identifier(name: string): Sql;
  join(parts: readonly Sql[], separator: Sql): Sql;
}

interface TypedColumn {
  readonly type: ColumnType;
  readonly source: DrizzleColumn;
}

/** What differs between databases. */
export interface Dialect {
  /** Whether the columns of a composite primary key refuse `NULL` without `notNull()`. */
  readonly hasStrictKeys: boolean;
  /** `undefined` if a list cannot be filtered or sorted by the column. */
  typeOf(column: DrizzleColumn): ColumnType | undefined;
  parameter(sql: SqlTag, value: Value, column: TypedColumn): unknown;
  matches(sql: SqlTag, operand: Sql, pattern: string): Sql;
  /** Selects a value for a cursor, in a form that no driver rounds. */
  exact(sql: SqlTag, operand: Sql, column: TypedColumn): Sql;
  /** Converts what `exact` selected. */
  decode(selected: unknown, column: TypedColumn): unknown;
}

type TypeTable = readonly (readonly [RegExp, ColumnType])[];

function typeIn(types: TypeTable, column: DrizzleColumn): ColumnType | undefined {
  const name = column.getSQLType().toLowerCase();
  if (column.dimensions || name.endsWith(']')) return undefined;
  if (column.enumValues?.length) return { kind: 'enum', values: column.enumValues };
  const bare = name.replace(/ ?\(.*\)/, '');
  return types.find(([pattern]) => pattern.test(bare))?.[1];
}

const POSTGRES_TYPES: TypeTable = [
  [/^(smallint|smallserial|int2)$/, integerType(16)],
  [/^(integer|serial|int4?)$/, integerType(32)],
  [/^(bigint|bigserial|int8)$/, integerType(64)],
  [/^(real|float4)$/, { kind: 'float', bits: 32 }],
  [/^(double precision|float8)$/, { kind: 'float', bits: 64 }],
  [/^(numeric|decimal)$/, { kind: 'decimal' }],
  [/^(text|citext|varchar|char)\b/, { kind: 'text' }],
  [/^bool(ean)?$/, { kind: 'boolean' }],
  [/^uuid$/, { kind: 'uuid' }],
  [/^timestamp/, { kind: 'timestamp' }],
  [/^date$/, { kind: 'date' }],
];

const postgres: Dialect = {
  hasStrictKeys: true,
  typeOf: (column) => typeIn(POSTGRES_TYPES, column),
  parameter(_, value) {
    if (value instanceof Date) return value.toISOString();
    return typeof value === 'bigint' ? String(value) : value;
  },
  matches: (sql, operand, pattern) => sql`${operand} ilike ${pattern}`,
  exact(sql, operand, { type: { kind } }) {
    if (kind === 'boolean') return operand;
    // JSON has ISO dates, whatever the session's DateStyle is.
    if (kind === 'timestamp' || kind === 'date') return sql`to_json(${operand}) #>> '{}'`;
    return sql`cast(${operand} as text)`;
  },
  decode: (selected) => selected,
};

const SQLITE_TYPES: TypeTable = [
  [/^(big)?int(eger)?$/, integerType(64)],
  [/^real$/, { kind: 'float', bits: 64 }],
  [/^(numeric|decimal)$/, { kind: 'decimal' }],
  [/^(text|varchar)$/, { kind: 'text' }],
];

const millisecondsPerUnit = ({ mode }: DrizzleColumn): number => (mode === 'timestamp' ? 1000 : 1);

const sqlite: Dialect = {
  hasStrictKeys: false,
  typeOf(column) {
    if (column.columnType === 'SQLiteTimestamp') return { kind: 'timestamp' };
    if (column.columnType === 'SQLiteBoolean') return { kind: 'boolean' };
    return column.columnType === 'SQLiteTextJson' ? undefined : typeIn(SQLITE_TYPES, column);
  },
  parameter(sql, value, { type, source }) {
    // Not rounded to whole seconds, as Drizzle would: that would move a bound.
    if (type.kind === 'timestamp')
      return new Date(value as Date | string).getTime() / millisecondsPerUnit(source);
    if (typeof value === 'bigint') return sql`cast(${String(value)} as integer)`;
    return typeof value === 'boolean' ? Number(value) : value;
  },
  matches: (sql, operand, pattern) => sql`${operand} like ${pattern} escape '\\'`,
  exact(sql, operand, { type: { kind } }) {
    if (kind !== 'integer' && kind !== 'decimal') return operand;
    // As text, a real number would lose its last digits.
    return sql`case typeof(${operand}) when 'integer' then cast(${operand} as text) else ${operand} end`;
  },
  decode(selected, { type, source }) {
    if (type.kind === 'timestamp') return new Date(Number(selected) * millisecondsPerUnit(source));
    return type.kind === 'boolean' ? Number(selected) : selected;
  },
};

export function dialectOf({ columnType = '' }: Partial<DrizzleColumn>): Dialect {
  if (columnType.startsWith('Pg')) return postgres;
  if (columnType.startsWith('SQLite')) return sqlite;
  throw new TypeError(
    'findPage supports Drizzle on PostgreSQL and SQLite. For another database, write the query from the result of listQuery',
  );
}
