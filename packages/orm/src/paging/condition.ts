/**
 * A value that its column can hold. An integer is a number, or a bigint if it is too large for one.
 * Decimals and dates are text. A timestamp is a `Date` in a filter, and exact text in a cursor.
 */
export type Value = string | number | bigint | boolean | Date;

export type Comparison = 'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte';

export interface Match<Column> {
  readonly kind: 'match';
  readonly column: Column;
  readonly operator: 'contains' | 'startsWith';
  /** Plain text, compared without regard to case. */
  readonly text: string;
}

/** A part of a `WHERE` clause. No list in it is empty, and no comparison matches `NULL`. */
export type Condition<Column> =
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly Condition<Column>[] }
  | {
      readonly kind: 'compare';
      readonly column: Column;
      readonly operator: Comparison;
      readonly value: Value;
    }
  | { readonly kind: 'in'; readonly column: Column; readonly values: readonly Value[] }
  | { readonly kind: 'null'; readonly column: Column; readonly isNull: boolean }
  | Match<Column>;

/** A part of an `ORDER BY` clause. `NULL`s come last in both directions. */
export interface OrderTerm<Column> {
  readonly column: Column;
  readonly direction: 'asc' | 'desc';
}

export function compare<Column>(
  column: Column,
  operator: Comparison,
  value: Value,
): Condition<Column> {
  return { kind: 'compare', column, operator, value };
}

export function isNull<Column>(column: Column): Condition<Column> {
  return { kind: 'null', column, isNull: true };
}

export function combine<Column>(
  kind: 'and' | 'or',
  conditions: readonly Condition<Column>[],
): Condition<Column> {
  return conditions.length === 1 ? conditions[0]! : { kind, conditions };
}
