// What Prisma cannot express. Each of these queries would return wrong rows without an error.
import type { ListQuery } from '../../list/query';
import { QueryError } from '../../paging/query-error';
import type { Table } from '../../paging/table';
import { hasExactFloats, schemaOf, type Internals } from '../metadata';
import { hasMicroseconds } from './column-type';
import type { PrismaColumn } from './table';

function checkStored(model: string, { isReplaced, path }: PrismaColumn): void {
  if (isReplaced)
    throw new TypeError(
      `findPage cannot filter or sort ${model} by "${path.join('.')}": a result extension replaces its value. Pass the client without that extension`,
    );
}

function checkCursorColumn(model: string, column: PrismaColumn, client: Internals): void {
  const { field, path, type } = column;
  const schema = schemaOf(client);
  const refusal = (cause: string): TypeError =>
    new TypeError(`A cursor for ${model} cannot hold "${path.join('.')}": ${cause}`);
  checkStored(model, column);
  if (hasMicroseconds(field, schema))
    throw refusal(
      `the column has microseconds, which Prisma drops, so pages would skip or repeat rows. Migrate it to @db.${field.nativeType!.name}(3), or use paging: 'offset'`,
    );
  if (type.kind === 'float' && type.bits === 64 && !hasExactFloats(client))
    throw refusal(
      `this Prisma rounds floats, so pages would skip or repeat rows. Update to Prisma 7.10, or use paging: 'offset'`,
    );
  if (field.kind === 'enum' && schema.provider === 'mysql')
    throw refusal(`Prisma cannot compare the members of an enum. Use paging: 'offset'`);
}

/** Throws a `QueryError` if the client can avoid the limit, and a `TypeError` if not. */
export function checkLimits(
  table: Table<PrismaColumn>,
  query: ListQuery,
  order: readonly PrismaColumn[],
  client: Internals,
): void {
  for (const { path } of [...query.filters, ...query.sort])
    checkStored(table.name, table.columnAt(path));

  for (const { name, operator, value } of query.filters) {
    const isPattern = operator === 'contains' || operator === 'startsWith';
    if (isPattern && schemaOf(client).provider === 'sqlite' && /[%_]/.test(value))
      throw new QueryError(['filter', name, operator], 'Expected text without % or _');
  }

  if (query.paging === 'offset') return;
  for (const [index, column] of order.entries()) {
    checkCursorColumn(table.name, column, client);
    const value = query.after?.[index];
    // Prisma would round or reject any other form, and no cursor of this findPage has one.
    if (
      column.type.kind === 'timestamp' &&
      typeof value === 'string' &&
      new Date(value).toJSON() !== value
    )
      throw new QueryError(['after'], 'Expected the nextCursor of an earlier page');
  }
}
