import type { CursorValue } from '../list/query';
import { columnValue } from './column-value';
import type { OrderTerm, Value } from './condition';
import { QueryError } from './query-error';
import type { PageColumn } from './table';

/** Checks a cursor's values against their columns, since anyone can write a cursor. */
export function checkedCursor(
  order: readonly OrderTerm<PageColumn>[],
  cursor: readonly CursorValue[],
): (Value | null)[] {
  const values = order.map(({ column }, index) =>
    cursor[index] === null && column.isNullable ? null : columnValue(column.type, cursor[index]),
  );
  if (cursor.length !== order.length || values.includes(undefined))
    throw new QueryError(['after'], 'Expected the nextCursor of an earlier page');
  return values as (Value | null)[];
}

/** Throws for a value such as `NaN` or `infinity`, since the next page would refuse its cursor. */
export function cursorValue(column: PageColumn, stored: unknown): CursorValue {
  if (column.isNullable && (stored === null || stored === undefined)) return null;
  const value = columnValue(column.type, stored);
  if (value === undefined) {
    throw new TypeError(
      `A cursor cannot hold "${column.path.join('.')}" of the page's last row, which is not an exact value of type ${column.type.kind}`,
    );
  }
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'bigint' ? String(value) : value;
}
