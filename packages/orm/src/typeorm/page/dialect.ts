import type { Value } from '../../paging/condition';
import { integerType, type ColumnType } from '../../paging/table';

/** What differs between the databases in which `findPage` is known to be exact. */
export interface Dialect {
  /** By the name that the driver's `normalizeType` returns. */
  typeOf(name: string): ColumnType | undefined;
  /** Reads a column without the rounding that the driver applies to timestamps and large numbers. */
  exact(column: string): string;
  /** The SQL for a value. `bind` returns the placeholder of a parameter. */
  parameter(type: ColumnType, value: Value, bind: (value: unknown) => string): string;
  matchIgnoringCase(column: string, pattern: string): string;
}

function typeAmong(types: readonly [RegExp, ColumnType][], name: string): ColumnType | undefined {
  return types.find(([pattern]) => pattern.test(name))?.[1];
}

const POSTGRES_TYPES: readonly [RegExp, ColumnType][] = [
  [/^smallint$/, integerType(16)],
  [/^integer$/, integerType(32)],
  [/^bigint$/, integerType(64)],
  [/^real$/, { kind: 'float', bits: 32 }],
  [/^double precision$/, { kind: 'float', bits: 64 }],
  [/^numeric$/, { kind: 'decimal' }],
  [/^(text|citext|character|character varying)$/, { kind: 'text' }],
  [/^bool(ean)?$/, { kind: 'boolean' }],
  [/^uuid$/, { kind: 'uuid' }],
  [/^timestamp/, { kind: 'timestamp' }],
  [/^date$/, { kind: 'date' }],
];

const postgres: Dialect = {
  typeOf: (name) => typeAmong(POSTGRES_TYPES, name),
  // Unlike a cast to text, JSON does not depend on the session's `DateStyle`.
  exact: (column) => `to_json(${column}) #>> '{}'`,
  parameter: (_, value, bind) => bind(typeof value === 'bigint' ? String(value) : value),
  matchIgnoringCase: (column, pattern) => `${column} ILIKE ${pattern}`,
};

const SQLITE_TYPES: readonly [RegExp, ColumnType][] = [
  [/int/, integerType(64)],
  [/char|clob|text/, { kind: 'text' }],
  [/real|float|double/, { kind: 'float', bits: 64 }],
  [/^(decimal|numeric)$/, { kind: 'decimal' }],
  [/^boolean$/, { kind: 'boolean' }],
  [/^datetime$/, { kind: 'timestamp' }],
  [/^date$/, { kind: 'date' }],
];

/**
 * SQLite compares times as text. TypeORM writes `12:00:00.000` and a column's default `12:00:00`,
 * so a bound has no trailing zeros, which puts it at or before both.
 */
function sqliteTime(date: Date): string {
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/\.?0{0,3}Z$/, '');
}

const sqlite: Dialect = {
  typeOf: (name) => typeAmong(SQLITE_TYPES, name),
  exact: (column) =>
    `CASE typeof(${column}) WHEN 'integer' THEN CAST(${column} AS text) ELSE ${column} END`,
  parameter(type, value, bind) {
    if (value instanceof Date) return bind(sqliteTime(value));
    if (typeof value === 'boolean') return bind(Number(value));
    if (typeof value !== 'bigint' && type.kind !== 'decimal') return bind(value);
    // Only SQLite's own parser keeps all 64 bits of an integer, and only JavaScript's every bit of a float.
    const isInteger = /^-?\d{1,19}$/.test(String(value));
    return isInteger ? `CAST(${bind(String(value))} AS numeric)` : bind(Number(value));
  },
  matchIgnoringCase: (column, pattern) => `${column} LIKE ${pattern} ESCAPE '\\'`,
};

export function dialectOf(driver: string): Dialect {
  if (driver === 'postgres') return postgres;
  if (['sqlite', 'better-sqlite3', 'sqljs'].includes(driver)) return sqlite;
  throw new TypeError(
    `findPage supports PostgreSQL and SQLite, but this data source is of type ${driver}. Write the query from the result of listQuery, with selectFor`,
  );
}
