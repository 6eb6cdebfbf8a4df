import type { ListField, ListQuery } from '../list/query';
import type { OrderTerm } from './condition';
import { isShownAsStored, mismatch } from './field-column';
import type { PageColumn, Table } from './table';

function isSamePath(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

/** A cursor holds the key's values, so it can only use a key that the response shows. */
function tieBreakerOf<Column extends PageColumn>(table: Table<Column>, query: ListQuery): Column[] {
  const isShown = (path: readonly string[], fields: readonly ListField[]): boolean =>
    fields.some(
      (field) => isSamePath(field.path, path) && isShownAsStored(field, table.columnAt(path)),
    );
  for (const key of table.uniqueKeys) {
    if (query.paging === 'cursor') {
      const fields = [...query.sort, ...query.shown];
      if (!key.every((path) => isShown(path, fields))) continue;
    }
    const columns = key.map((path) => table.columnAt(path));
    if (columns.length && !columns.some((column) => column.isNullable)) return columns;
  }
  const primaryKey = table.uniqueKeys[0]?.map((path) => `"${path.join('.')}"`).join(' and ');
  throw new TypeError(
    query.paging === 'cursor' && primaryKey
      ? `A cursor for ${table.name} must hold a unique key without NULLs, but the response shows none unchanged. Show ${primaryKey} to everyone, or use paging: 'offset'`
      : `${table.name} has no primary key or unique key without NULLs, so its pages could overlap`,
  );
}

/**
 * The client's sort, and then a unique key, so that no two rows tie. The key follows the last
 * direction, so that one index serves both directions.
 */
export function totalOrder<Column extends PageColumn>(
  table: Table<Column>,
  query: ListQuery,
): OrderTerm<Column>[] {
  const order = query.sort.map((field) => {
    const column = table.columnAt(field.path);
    if (!isShownAsStored(field, column)) throw mismatch(table, field, column);
    return { column, direction: field.direction };
  });
  const direction = order.at(-1)?.direction ?? 'asc';
  const rest = tieBreakerOf(table, query).filter(
    ({ path }) => !order.some(({ column }) => isSamePath(column.path, path)),
  );
  return [...order, ...rest.map((column) => ({ column, direction }))];
}
