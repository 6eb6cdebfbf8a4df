import type { AnyStep, Input } from '@remold/core';
import type { ListQuery, Page } from '../list/query';
import type { ItemOf } from '../paging/item-of';
import { combine, type Condition } from '../paging/condition';
import { planPage } from '../paging/plan-page';
import type { SelectOptions } from '../selection/model';
import { metadataOf } from './metadata';
import { conditionSql, exactSql, orderSql, type Scope } from './page-sql';
import { pageTableOf, type TableColumn } from './page-table';
import { relationalQuery, type QueryParts } from './relational-query';
import { selectFor } from './select-for';
import type { DrizzleDatabase, DrizzlePageOptions, TableName } from './types';

const cursorKey = (index: number): string => `remold_cursor_${index}`;

function allOf(conditions: readonly Condition<TableColumn>[]): QueryParts['condition'] {
  return conditions.length ? (scope) => conditionSql(scope, combine('and', conditions)) : undefined;
}

/**
 * Fetches the page that a `listQuery` asks for, from PostgreSQL or SQLite. The rows contain only
 * what the mapper reads. `mapper` is that of an item, or of `pageOf` it.
 *
 * @example
 * const page = await findPage(db, 'posts', toPost, query, { where: eq(posts.tenantId, tenantId) });
 * return pageOf(toPost)(page);
 */
export function findPage<
  Db extends DrizzleDatabase,
  Name extends TableName<Db>,
  Mapping extends AnyStep,
  Query extends ListQuery,
>(
  db: Db,
  table: Name,
  mapper: Mapping,
  query: Query,
  options?: NoInfer<DrizzlePageOptions<Db, Name>>,
): Promise<Page<ItemOf<Input<Mapping>>, Query>>;
export async function findPage(
  db: DrizzleDatabase,
  name: string,
  mapper: AnyStep,
  query: ListQuery,
  options: SelectOptions & QueryParts['options'] = {},
): Promise<Page<unknown>> {
  if (typeof name !== 'string')
    throw new TypeError(`findPage needs the table's name in db.query, such as 'posts'`);
  const schema = metadataOf(db, 'findPage');
  const table = pageTableOf(schema, name);
  const plan = planPage(table, mapper, query);
  const { filters, after, order, limit, offset, at } = plan;
  const selectOptions = { ...options, at };
  delete selectOptions.where;
  const selection = selectFor(db, name as never, plan.mapper, selectOptions);
  const findMany = relationalQuery(db, schema, name, table.dialect);

  // A cursor's values are selected apart from the row, whose Dates have lost their microseconds.
  const cursorColumns = query.paging === 'cursor' ? order.map(({ column }) => column) : [];
  const extras = Object.fromEntries(
    cursorColumns.map((column, index) => [
      cursorKey(index),
      (scope: Scope) => exactSql(scope, column),
    ]),
  );
  const rows = await findMany({
    plain: { ...selection, limit, ...(offset > 0 && { offset }) },
    options,
    condition: allOf(after ? [...filters, after] : filters),
    extras,
    order: (scope) => order.map((term) => orderSql(scope, term)),
  });
  const [counted] = plan.isCounted
    ? await findMany({
        plain: { columns: {} },
        options,
        condition: allOf(filters),
        extras: { total: ({ sql }) => sql`count(*)` },
      })
    : [];

  const page = plan.toPage(rows, {
    total: counted && Number(counted['total']),
    valueAt(row, column, index) {
      const selected = row[cursorKey(index)];
      return selected === null ? null : table.dialect.decode(selected, column);
    },
  });
  for (const key of Object.keys(extras)) for (const row of rows) delete row[key];
  return page;
}
