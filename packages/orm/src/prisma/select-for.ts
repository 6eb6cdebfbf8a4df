import type { AnyStep, Input } from '@remold/core';
import type { SelectOptions, Selection } from '../selection/model';
import { selectionFor } from '../selection/selection-for';
import { internalsOf } from './metadata';
import { modelOf, type PrismaModel } from './model';
import type { ModelName, PrismaClientLike, PrismaSelection } from './types';

export interface QueryOptions {
  select: Record<string, true | QueryOptions>;
}

export function render({ model, columns, nested }: Selection): QueryOptions {
  const { stored, computed, fallbackColumn } = model as PrismaModel;
  const select: QueryOptions['select'] = {};
  let fetchesAny = nested.size > 0;
  const names = new Set(columns);
  for (const name of names) {
    select[name] = true;
    fetchesAny ||= stored.has(name);
    for (const need of computed.get(name) ?? []) {
      // Prisma fetches the columns that a computed field needs, but not other computed fields.
      if (computed.has(need)) names.add(need);
      else fetchesAny = true;
    }
  }
  for (const [name, inner] of nested) select[name] = render(inner);
  // Prisma rejects an empty selection, but the rows are still needed, for example to count them.
  if (!fetchesAny) select[fallbackColumn] = true;
  return { select };
}

/**
 * Returns the `select` that fetches what a mapper reads. Pass the rows only to that mapper: they
 * are typed as its input, but contain only the fields that it reads.
 *
 * @example
 * const rows = await prisma.post.findMany({ where, ...selectFor(prisma, 'Post', toPost) });
 * return toPost.many(rows);
 */
export function selectFor<
  Client extends PrismaClientLike,
  Name extends ModelName<Client>,
  Mapping extends AnyStep,
>(
  prisma: Client,
  model: Name,
  mapper: Mapping,
  options?: SelectOptions,
): NoInfer<PrismaSelection<Client, Name, Input<Mapping>>>;
export function selectFor(
  prisma: PrismaClientLike,
  model: string,
  mapper: AnyStep,
  options?: SelectOptions,
): object {
  const client = internalsOf(prisma, 'selectFor');
  return render(selectionFor(modelOf(client, model), mapper, options));
}
