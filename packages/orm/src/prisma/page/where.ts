import type { Comparison, Condition, Match, Value } from '../../paging/condition';
import type { PrismaColumn } from './table';

export type Where = Readonly<Record<string, unknown>>;

export interface Database {
  readonly provider: string | undefined;
  /** The members of each enum that a cursor compares, in the order that the database sorts them. */
  readonly enumOrders: ReadonlyMap<string, readonly Value[]>;
}

const OPERATORS = { eq: 'equals', ne: 'not', gt: 'gt', gte: 'gte', lt: 'lt', lte: 'lte' };

const SIGNS = { eq: [0], ne: [-1, 1], gt: [1], gte: [0, 1], lt: [-1], lte: [-1, 0] };

const throughRelations = ({ relations }: PrismaColumn, where: Where): Where =>
  relations.reduceRight((inner, { name }) => ({ [name]: { is: inner } }), where);

const fieldIs = (column: PrismaColumn, filter: unknown): Where =>
  throughRelations(column, { [column.field.name]: filter });

function argumentOf({ field }: PrismaColumn, value: Value): Value {
  if (field.type === 'DateTime') return new Date(value as string | Date);
  return field.type === 'BigInt' ? BigInt(value as number | bigint) : value;
}

function oneOf(column: PrismaColumn, values: readonly Value[]): Where {
  if (column.type.kind !== 'boolean')
    return fieldIs(column, { in: values.map((value) => argumentOf(column, value)) });
  // Booleans have no `in`, and Prisma ignores a nested empty `OR` instead of matching nothing.
  return values.length
    ? { OR: values.map((value) => fieldIs(column, value)) }
    : { AND: [fieldIs(column, true), fieldIs(column, false)] };
}

function comparison(
  column: PrismaColumn,
  operator: Comparison,
  value: Value,
  database: Database,
): Where {
  // Prisma has no `gt` or `lt` for booleans and enums, so this lists the members that qualify.
  const members =
    column.type.kind === 'boolean' ? [false, true] : database.enumOrders.get(column.field.type);
  if (!members) return fieldIs(column, { [OPERATORS[operator]]: argumentOf(column, value) });
  const position = members.indexOf(value);
  return oneOf(
    column,
    members.filter((_, at) => SIGNS[operator].includes(Math.sign(at - position))),
  );
}

function match({ column, operator, text }: Match<PrismaColumn>, { provider }: Database): Where {
  // Prisma puts the text into a LIKE pattern as it is. SQLite has no default escape character.
  const escaped = provider === 'sqlite' ? text : text.replace(/[\\%_]/g, '\\$&');
  return fieldIs(column, {
    [operator]: escaped,
    ...(provider === 'postgresql' && { mode: 'insensitive' }),
  });
}

/** A missing relation counts as `NULL`. */
export function nullTest(column: PrismaColumn, isNull: boolean): Where {
  if (!column.isNullable) return isNull ? oneOf(column, []) : {};
  if (!column.relations.length) return fieldIs(column, isNull ? null : { not: null });
  const isSet = column.field.isOptional
    ? fieldIs(column, { not: null })
    : throughRelations(column, {});
  return isNull ? { NOT: isSet } : isSet;
}

export function whereOf(condition: Condition<PrismaColumn>, database: Database): Where {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return {
        [condition.kind.toUpperCase()]: condition.conditions.map((inner) =>
          whereOf(inner, database),
        ),
      };
    case 'compare':
      return comparison(condition.column, condition.operator, condition.value, database);
    case 'in':
      return oneOf(condition.column, condition.values);
    case 'null':
      return nullTest(condition.column, condition.isNull);
    case 'match':
      return match(condition, database);
  }
}

/** Keeps `where` at the top level: inside an `AND`, Prisma would take `{ OR: [] }` to match every row. */
export function narrowed(where: Where | undefined, conditions: readonly Where[]): Where {
  return { ...where, AND: [where?.['AND'] ?? [], conditions].flat() };
}
