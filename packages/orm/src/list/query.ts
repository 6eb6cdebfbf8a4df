export type ListOperator =
  'eq' | 'ne' | 'in' | 'gt' | 'gte' | 'lt' | 'lte' | 'contains' | 'startsWith' | 'null';

/** A value of a column, as a filter holds it. */
export type ListValue = string | number | bigint | boolean | Date;

/** A value of a column, as a cursor holds it. A timestamp, a bigint and a decimal are exact text. */
export type CursorValue = string | number | boolean | null;

/** A field of the response, and the column behind it. */
export interface ListField {
  /** The name in the response, such as `author.name`. */
  readonly name: string;
  /** The keys that lead to the column, such as `['user', 'full_name']`. */
  readonly path: readonly string[];
  /**
   * How the mapper reads the column. An `epoch` is a date that is stored as a number. A field with
   * no converter is a `string`, and a filter on a `lookup` holds the table's key as text.
   */
  readonly type:
    | 'string'
    | 'uuid'
    | 'integer'
    | 'number'
    | 'bigint'
    | 'decimal'
    | 'boolean'
    | 'date'
    | 'dateOnly'
    | 'epoch'
    | 'oneOf'
    | 'lookup';
}

/** One condition on a column. A column that is `NULL` satisfies only `ne`, and `null` with `true`. */
export type ListFilter = ListField &
  (
    | { readonly operator: 'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte'; readonly value: ListValue }
    | { readonly operator: 'in'; readonly value: readonly ListValue[] }
    | { readonly operator: 'contains' | 'startsWith'; readonly value: string }
    | { readonly operator: 'null'; readonly value: boolean }
  );

/** One column of the order. `NULL` comes last in either direction. */
export interface ListSort extends ListField {
  readonly direction: 'asc' | 'desc';
  /** For a `lookup`: its table, so that a cursor can hold the label in place of the column's value. */
  readonly labels?: Readonly<Record<string, CursorValue>>;
}

interface BaseQuery {
  /** All of them apply. */
  readonly filters: readonly ListFilter[];
  readonly sort: readonly ListSort[];
  readonly size: number;
}

/** The result of `listQuery`, when paging is by cursor. */
export interface CursorQuery extends BaseQuery {
  readonly paging: 'cursor';
  /** The values that `cursorOf` received for the previous page. They are client input. */
  readonly after?: readonly CursorValue[];
  /** The columns that the response shows to everyone. Only these may break ties in a cursor. */
  readonly shown: readonly ListField[];
}

/** The result of `listQuery` with `paging: 'offset'`. */
export interface OffsetQuery extends BaseQuery {
  readonly paging: 'offset';
  /** The first is 1. */
  readonly page: number;
}

export type ListQuery = CursorQuery | OffsetQuery;

export interface CursorPage<Item> {
  items: Item[];
  /** `null` on the last page. */
  nextCursor: string | null;
}

export interface OffsetPage<Item> {
  items: Item[];
  /** The number of rows on all pages together. */
  total: number;
}

/** The page that answers a query. */
export type Page<Item, Query extends ListQuery = ListQuery> = Query extends OffsetQuery
  ? OffsetPage<Item>
  : CursorPage<Item>;
