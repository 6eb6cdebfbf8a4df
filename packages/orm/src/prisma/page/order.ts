import type { OrderTerm } from '../../paging/condition';
import { QueryError } from '../../paging/query-error';
import type { PrismaColumn } from './table';
import { nullTest, type Where } from './where';

type Term = OrderTerm<PrismaColumn>;

export function orderByOf({ column: { path, field }, direction }: Term): unknown {
  const order = field.isOptional ? { sort: direction, nulls: 'last' } : direction;
  return path.reduceRight<unknown>((inner, key) => ({ [key]: inner }), order);
}

/**
 * Prisma accepts `nulls` only for an optional field. A required field behind an optional relation
 * has the database's default, which is first in one of the two directions.
 */
function hasNullsFirst({ column, direction }: Term, provider: string | undefined): boolean {
  const wrongDirection = provider === 'postgresql' ? 'desc' : 'asc';
  return column.isNullable && !column.field.isOptional && direction === wrongDirection;
}

/** Whether the rows that tie on `earlier` are either all `NULL` in `later`, or none of them is. */
function separatesNulls({ column: earlier }: Term, { column: later }: Term): boolean {
  const owner = ({ path }: PrismaColumn): string => path.slice(0, -1).join();
  return !earlier.field.isOptional && owner(earlier) === owner(later);
}

/**
 * Divides the list into consecutive sections that Prisma can sort, as the conditions of each. If it
 * would put the `NULL`s of the first column first, they become a second section.
 */
export function sectionsOf(
  order: readonly Term[],
  names: readonly string[],
  provider: string | undefined,
): Where[][] {
  const misplaced = order.findIndex(
    (term, index) =>
      index > 0 &&
      hasNullsFirst(term, provider) &&
      !order.slice(0, index).some((earlier) => separatesNulls(earlier, term)),
  );
  if (misplaced > 0)
    throw new QueryError(
      ['sort'],
      `In this direction, "${names[misplaced]}" can only be the first name`,
    );
  const first = order[0]!;
  if (!hasNullsFirst(first, provider)) return [[]];
  return [[nullTest(first.column, false)], [nullTest(first.column, true)]];
}
