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
  // Always include `columns`, even if empty: without it, Drizzle fetches every column.
  const options: QueryOptions = { columns: {}, with: {} };
  for (const key of columns) options.columns[key] = true;
  for (const [key, inner] of nested) options.with[key] = render(inner);
  // Drizzle rejects an empty selection, but the rows are still needed, for example to count them.
  if (!columns.size && !nested.size) options.columns[(model as TableModel).fallbackColumn] = true;
  return options;
}

/**
 * Returns the `columns` and `with` that fetch what a mapper reads. Pass the rows only to that
 * mapper: they are typed as its input, but contain only the fields that it reads.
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
