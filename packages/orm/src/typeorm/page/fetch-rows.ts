import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import type { PagePlan } from '../../paging/plan-page';
import type { Dialect } from './dialect';
import type { Statement } from './statement';
import type { EntityColumn } from './table';

function cutToPage(statement: Statement<ObjectLiteral>, plan: PagePlan<EntityColumn>): void {
  statement.where(plan.after ? [...plan.filters, plan.after] : plan.filters);
  // `take` and `skip` would run a second query as soon as there is a join.
  statement.builder.limit(plan.limit).offset(plan.offset || undefined);
}

/** Limits `rows`, which joins lists, to the primary keys that the subquery `keys` finds for the page. */
function cutByKeys(
  rows: Statement<ObjectLiteral>,
  keys: Statement<ObjectLiteral>,
  { primaryColumns }: EntityMetadata,
  plan: PagePlan<EntityColumn>,
): void {
  const key = primaryColumns.map((metadata) => keys.column({ relations: [], metadata }));
  cutToPage(keys.orderBy(plan.order), plan);
  keys.builder.select(key);
  if (keys.joinsLists)
    keys.builder.groupBy(
      [...key, ...plan.order.map(({ column }) => keys.column(column))].join(', '),
    );
  rows.builder
    .andWhere(`(${key.join(', ')}) IN (${keys.builder.getQuery()})`)
    .setParameters(keys.builder.getParameters());
}

/**
 * Runs the page's one query. Returns its entities in order, each with the exact values of the
 * order's columns. `rows` has the selection, and `makeKeys` returns the same statement without it.
 */
export async function fetchRows<Entity extends ObjectLiteral>(
  rows: Statement<Entity>,
  makeKeys: () => Statement<Entity>,
  plan: PagePlan<EntityColumn>,
  dialect: Dialect,
): Promise<Map<Entity, unknown[]>> {
  const { metadata } = rows.builder.expressionMap.mainAlias!;
  const { joinsLists } = rows;
  if (joinsLists) cutByKeys(rows, makeKeys(), metadata, plan);
  else cutToPage(rows, plan);
  const names = plan.order.map(({ column }, index) => {
    rows.builder.addSelect(dialect.exact(rows.column(column)), `page_value_${index}`);
    return `page_value_${index}`;
  });
  const { entities, raw } = await rows
    .orderBy(plan.order)
    .builder.getRawAndEntities<ObjectLiteral>();

  const all = raw.map((row) => names.map((name): unknown => row[name]));
  // The order is total, so the SQL rows of one entity are those with the same values.
  const values = joinsLists
    ? [...new Map(all.map((one) => [JSON.stringify(one), one])).values()]
    : all;
  if (values.length !== entities.length) {
    throw new TypeError(
      `TypeORM made ${entities.length} entities of ${values.length} rows of ${metadata.name}, so the page would be wrong. A to-one relation matches several rows, or the driver rounds the primary key`,
    );
  }
  return new Map(entities.map((entity, index) => [entity, values[index]!]));
}
