import type { AnyStep, Input } from '@remold/core';
import type { ListQuery, Page } from '../list/query';
import type { ItemOf } from '../paging/item-of';
import { planPage } from '../paging/plan-page';
import { selectionFor } from '../selection/selection-for';
import type { SelectOptions } from '../selection/model';
import { internalsOf, memberName, schemaOf } from './metadata';
import { modelOf } from './model';
import { enumOrdersOf } from './page/enum-order';
import { checkLimits } from './page/limits';
import { orderByOf, sectionsOf } from './page/order';
import { tableOf } from './page/table';
import { narrowed, whereOf, type Where } from './page/where';
import { render, type QueryOptions } from './select-for';
import type { ModelName, PrismaClientLike, PrismaPageOptions } from './types';

type Row = Readonly<Record<string, unknown>>;

interface Delegate {
  findMany(options: object): Promise<Row[]>;
  count(options: object): Promise<number>;
}

function addPath({ select }: QueryOptions, [key, ...rest]: readonly string[]): void {
  if (rest.length) addPath((select[key!] ??= { select: {} }) as QueryOptions, rest);
  else select[key!] = true;
}

const valueAt = (row: Row, { path }: { readonly path: readonly string[] }): unknown =>
  path.reduce<unknown>((value, key) => (value as Row | null)?.[key], row);

/**
 * Fetches one page of a list: the rows that match `where` and the query, with what the mapper reads.
 *
 * @example
 * const page = await findPage(prisma, 'Post', toPost, query, { where: { tenantId } });
 * return pageOf(toPost)(page);
 */
export function findPage<
  Client extends PrismaClientLike,
  Name extends ModelName<Client>,
  Mapping extends AnyStep,
  Query extends ListQuery,
>(
  prisma: Client,
  model: Name,
  mapper: Mapping,
  query: Query,
  options?: NoInfer<PrismaPageOptions<Client, Name>>,
): Promise<Page<ItemOf<Input<Mapping>>, Query>>;
export async function findPage(
  prisma: PrismaClientLike,
  model: string,
  mapper: AnyStep,
  query: ListQuery,
  { where, ...options }: SelectOptions & { readonly where?: Where } = {},
): Promise<Page<unknown>> {
  const client = internalsOf(prisma, 'findPage');
  const selectable = modelOf(client, model);
  const schema = schemaOf(client);
  const table = tableOf(client, model);
  const plan = planPage(table, mapper, query);
  const columns = plan.order.map(({ column }) => column);
  checkLimits(table, query, columns, client);
  const sections = sectionsOf(
    plan.order,
    query.sort.map(({ name }) => name),
    schema.provider,
  );

  const selection = render(selectionFor(selectable, mapper, { ...options, at: plan.at }));
  if (query.paging === 'cursor') for (const { path } of columns) addPath(selection, path);

  const enumOrders = await enumOrdersOf(prisma, schema, plan.after ? columns : []);
  const conditions = [...plan.filters, ...(plan.after ? [plan.after] : [])].map((condition) =>
    whereOf(condition, { provider: schema.provider, enumOrders }),
  );

  const delegate = (prisma as unknown as Row)[memberName(model)] as Delegate;
  const orderBy = plan.order.map(orderByOf);
  let rows: Row[] = [];
  let total = 0;
  for (const section of sections) {
    // A query extension may change its arguments, so each query has a `where` of its own.
    const matching = (): object => ({ where: narrowed(where, [...conditions, ...section]) });
    const skip = Math.max(plan.offset - total, 0);
    const take = plan.limit - rows.length;
    if (take)
      rows = rows.concat(
        await delegate.findMany({ ...selection, ...matching(), orderBy, skip, take }),
      );
    if (plan.isCounted) total += await delegate.count(matching());
  }
  return plan.toPage(rows, { total, valueAt });
}
