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
   * The query's `order`, which is handed on. With a join, `take`, `skip` and `findOne` can sort only
   * by what is selected, so its columns are selected too.
   */
  readonly order?: FindOptionsOrder<Entity>;
}

/** Options for `find` and `findOne`. */
export interface TypeOrmSelection<Entity> {
  select: FindOptionsSelect<Entity>;
  relations: FindOptionsRelations<Entity>;
  /** An eager relation is fetched as any other is: if the mapper reads it. */
  loadEagerRelations: false;
  /** It is set only if a relation lies in an embedded object. */
  relationLoadStrategy?: 'join';
  order?: FindOptionsOrder<Entity>;
}

/**
 * The `select` and `relations` that fetch what a mapper reads, and each row's primary key. The rows
 * are for that mapper alone: they have the entity's type, but hold only what it reads.
 *
 * Count with `count`: given any `select`, the `findAndCount` of TypeORM 1.1 counts distinct values
 * and not rows.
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
