import { combine, compare, isNull, type Condition, type OrderTerm, type Value } from './condition';
import type { PageColumn } from './table';

/**
 * Matches the rows that come after the one with these values. For `a, b` that is
 * `a >= x AND (a > x OR b > y)`, whose plain first bound lets the database seek in an index.
 * The order contains a unique key without `NULL`s, so at least one value is not `null`.
 */
export function after<Column extends PageColumn>(
  order: readonly OrderTerm<Column>[],
  values: readonly (Value | null)[],
): Condition<Column> {
  return order.reduceRight<Condition<Column> | undefined>((tie, { column, direction }, index) => {
    const value = values[index] as Value | null;
    if (value === null) return tie && combine('and', [isNull(column), tie]);

    const beyond = compare(column, direction === 'asc' ? 'gt' : 'lt', value);
    const bound = compare(column, direction === 'asc' ? 'gte' : 'lte', value);
    const later = tie ? combine('and', [bound, combine('or', [beyond, tie])]) : beyond;
    return column.isNullable ? combine('or', [later, isNull(column)]) : later;
  }, undefined)!;
}
