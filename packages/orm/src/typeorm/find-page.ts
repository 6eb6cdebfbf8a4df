import type { AnyStep } from '@remold/core';
import type { FindManyOptions, FindOptionsWhere, ObjectLiteral, Repository } from 'typeorm';
import type { ListQuery, Page } from '../list/query';
import { planPage } from '../paging/plan-page';
import type { SelectOptions } from '../selection/model';
import { dialectOf } from './page/dialect';
import { fetchRows } from './page/fetch-rows';
import { Statement } from './page/statement';
import { tableOf } from './page/table';
import { checkedWhere } from './page/where';
import { selectFor } from './select-for';

export interface TypeOrmPageOptions<Entity> extends Omit<SelectOptions, 'at'> {
  /**
   * As for `find`. The client's filters can only narrow it. An empty list matches no rows, and an
   * `undefined` value in it is a `TypeError`.
   */
  readonly where?: FindOptionsWhere<Entity> | readonly FindOptionsWhere<Entity>[];
}

/**
 * Fetches one page of a list, on PostgreSQL or SQLite. `query` is the result of a `listQuery`
 * mapper. As with `selectFor`, the rows contain only what the mapper reads.
 *
 * @example
 * const page = await findPage(posts, toPost, query, { where: { tenantId } });
 * return pageOf(toPost)(page);
 */
export async function findPage<Entity extends ObjectLiteral, Query extends ListQuery>(
  repository: Repository<Entity>,
  mapper: AnyStep,
  query: Query,
  { where = {}, virtual, depth, ...stray }: TypeOrmPageOptions<NoInfer<Entity>> = {},
): Promise<Page<Entity, Query>> {
  const metadata = repository?.metadata;
  if (!metadata?.columns)
    throw new TypeError('findPage needs a repository, as from dataSource.getRepository(Post)');
  for (const key of Object.keys(stray)) throw new TypeError(`findPage has no option ${key}`);

  const { driver, options } = repository.manager.connection;
  const dialect = dialectOf(options.type);
  const plan = planPage(tableOf(metadata, driver, dialect), mapper, query);
  const selection = selectFor(repository, plan.mapper, { virtual, depth, at: plan.at });
  if (Array.isArray(where) && !where.length)
    return plan.toPage<Entity>([], { total: 0, valueAt: () => null }) as Page<Entity, Query>;

  const isNullSql = options.invalidWhereValuesBehavior?.null === 'sql-null';
  function statement(selected?: FindManyOptions<Entity>): Statement<Entity> {
    const builder = repository.createQueryBuilder(metadata.name).setFindOptions({
      ...selected,
      where: checkedWhere(metadata, where, isNullSql),
      loadEagerRelations: false,
      relationLoadStrategy: 'join',
    });
    return new Statement(builder, dialect);
  }

  const rows = await fetchRows(statement(selection), statement, plan, dialect);
  return plan.toPage([...rows.keys()], {
    total: plan.isCounted ? await statement().where(plan.filters).builder.getCount() : undefined,
    valueAt: (row, _, index) => rows.get(row)![index],
  }) as Page<Entity, Query>;
}
