import type { AnyStep } from '@remold/core';
import type {
  FindOptionsOrder,
  FindOptionsRelations,
  FindOptionsSelect,
  ObjectLiteral,
  Repository,
} from 'typeorm';
import type { SelectOptions } from '../selection/model';
import { selectionFor } from '../selection/selection-for';
import { modelOf } from './model';
import { withOrder } from './order';
import { needsJoin, render } from './render';

export interface TypeOrmSelectOptions<Entity> extends SelectOptions {
  /**
   * The query's `order`, which is passed through. Its columns are selected too, because with a
   * join, `take`, `skip` and `findOne` can only sort by selected columns.
   */
  readonly order?: FindOptionsOrder<Entity>;
}

/** Options for `find` and `findOne`. */
export interface TypeOrmSelection<Entity> {
  select: FindOptionsSelect<Entity>;
  relations: FindOptionsRelations<Entity>;
  /** Eager relations are fetched only if the mapper reads them. */
  loadEagerRelations: false;
  /** Set only if a selected relation is inside an embedded object. */
  relationLoadStrategy?: 'join';
  order?: FindOptionsOrder<Entity>;
}

/**
 * Returns the `select` and `relations` that fetch what a mapper reads, plus primary keys. Pass the
 * rows only to that mapper: they have the entity's type, but contain only the fields that it reads.
 *
 * Use `count` for totals: with any `select`, `findAndCount` in TypeORM 1.1 counts distinct values
 * instead of rows.
 *
 * @example
 * const rows = await posts.find({ where, take: 20, ...selectFor(posts, toPost) });
 * return toPost.many(rows);
 */
export function selectFor<Entity extends ObjectLiteral>(
  repository: Repository<Entity>,
  mapper: AnyStep,
  { order, ...options }: TypeOrmSelectOptions<NoInfer<Entity>> = {},
): TypeOrmSelection<Entity> {
  const metadata = repository?.metadata;
  if (!metadata?.columns)
    throw new TypeError('selectFor needs a repository, as from dataSource.getRepository(Post)');
  const { select, relations } = render(
    withOrder(selectionFor(modelOf(metadata), mapper, options), order),
  );
  return {
    select: select as FindOptionsSelect<Entity>,
    relations: relations as FindOptionsRelations<Entity>,
    loadEagerRelations: false,
    ...(needsJoin(relations) && { relationLoadStrategy: 'join' }),
    ...(order && { order }),
  };
}
