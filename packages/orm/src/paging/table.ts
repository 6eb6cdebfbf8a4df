/** The values that a column can hold. */
export type ColumnType =
  | { readonly kind: 'integer'; readonly min: bigint; readonly max: bigint }
  | { readonly kind: 'float'; readonly bits: 32 | 64 }
  | { readonly kind: 'enum'; readonly values: readonly string[] }
  | { readonly kind: 'decimal' | 'text' | 'boolean' | 'uuid' | 'timestamp' | 'date' };

/** A column that a list is filtered or sorted by. Each ORM adds what it needs to write its SQL. */
export interface PageColumn {
  /** The keys that lead from a row to the value. */
  readonly path: readonly string[];
  readonly type: ColumnType;
  /** Also true if a relation on the path may be missing. */
  readonly isNullable: boolean;
  /** Converts a filter's value, if the ORM stores it in another form than a row has. */
  readonly toStored?: (value: unknown) => unknown;
}

/** The listed table, as the ORM's metadata describes it. */
export interface Table<Column extends PageColumn> {
  readonly name: string;
  /** The column paths of each unique key, starting with the primary key. */
  readonly uniqueKeys: readonly (readonly (readonly string[])[])[];
  /** Follows to-one relations. Throws a `TypeError` if the path does not end at a usable column. */
  columnAt(path: readonly string[]): Column;
}

/** The type of a signed integer column. */
export function integerType(bits: number): ColumnType {
  const limit = 1n << BigInt(bits - 1);
  return { kind: 'integer', min: -limit, max: limit - 1n };
}

export function unsupportedColumn(table: string, path: readonly string[], type: string): TypeError {
  return new TypeError(
    `findPage cannot filter or sort ${table} by "${path.join('.')}", a column of type ${type}`,
  );
}
