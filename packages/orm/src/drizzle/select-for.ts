import type { AnyStep, Input } from '@remold/core';
import type { SelectOptions, Selection } from '../selection/model';
import { selectionFor } from '../selection/selection-for';
import { metadataOf } from './metadata';
import { modelOf, type TableModel } from './model';
import type { DrizzleDatabase, DrizzleSelection, TableName } from './types';

interface QueryOptions {
  columns: Record<string, true>;
  with: Record<string, QueryOptions>;
}

function render({ model, columns, nested }: Selection): QueryOptions {
  // `columns` is there even when empty: without it, Drizzle fetches them all.
  const options: QueryOptions = { columns: {}, with: {} };
  for (const key of columns) options.columns[key] = true;
  for (const [key, inner] of nested) options.with[key] = render(inner);
  // Drizzle refuses to select nothing, and the rows must still be there to be counted.
  if (!columns.size && !nested.size) options.columns[(model as TableModel).standIn] = true;
  return options;
}

/**
 * The `columns` and `with` that fetch what a mapper reads. The rows are for that mapper alone: they
 * have the type of its input, but hold only what it reads.
 *
 * @example
 * const rows = await db.query.posts.findMany({ where, ...selectFor(db, 'posts', toPost) });
 * return toPost.many(rows);
 */
export function selectFor<
  Db extends DrizzleDatabase,
  Name extends TableName<Db>,
  Mapping extends AnyStep,
>(
  db: Db,
  table: Name,
  mapper: Mapping,
  options?: SelectOptions,
): NoInfer<DrizzleSelection<Db, Name, Input<Mapping>>>;
export function selectFor(
  db: DrizzleDatabase,
  table: string,
  mapper: AnyStep,
  options?: SelectOptions,
): object {
  if (typeof table !== 'string')
    throw new TypeError(`selectFor needs the table's name in db.query, such as 'posts'`);
  return render(selectionFor(modelOf(metadataOf(db), table), mapper, options));
}
