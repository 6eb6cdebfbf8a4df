import type { Comparison, Condition, OrderTerm } from '../paging/condition';
import { likePattern } from '../paging/like-pattern';
import type { Dialect, Sql, SqlTag } from './dialects';
import type { DrizzleColumn } from './metadata';
import type { TableColumn } from './page-table';

export interface Scope {
  readonly sql: SqlTag;
  readonly dialect: Dialect;
  /** A column of the listed table, under the alias that the relational query gave it. */
  readonly own: (column: DrizzleColumn) => Sql;
  /** The name of a column in SQL. */
  readonly nameOf: (column: DrizzleColumn) => string;
}

const SIGNS: Record<Comparison, string> = {
  eq: '=',
  ne: '<>',
  gt: '>',
  gte: '>=',
  lt: '<',
  lte: '<=',
};

/**
 * The parts of a subquery for a related column, since a relational query accepts no join.
 * They are written as names, because Drizzle 0.45 moves every column object to the listed table.
 */
function subquery(
  { sql, own, nameOf }: Scope,
  { joins, source }: TableColumn,
): Record<'operand' | 'from', Sql> {
  const alias = (level: number): Sql => sql.identifier(`remold_${level}`);
  const at = (level: number, column: DrizzleColumn): Sql =>
    level ? sql`${alias(level)}.${sql.identifier(nameOf(column))}` : own(column);
  const tables = joins.map(({ to }, level) => sql`${to[0]!.table} ${alias(level + 1)}`);
  const links = joins.flatMap(({ from, to }, level) =>
    from.map((column, index) => sql`${at(level + 1, to[index]!)} = ${at(level, column)}`),
  );
  return {
    operand: at(joins.length, source),
    from: sql`from ${sql.join(tables, sql`, `)} where ${sql.join(links, sql` and `)}`,
  };
}

/** An expression over the column. It is `NULL` if a relation on the way is missing. */
function valueOf(scope: Scope, column: TableColumn, over = (operand: Sql): Sql => operand): Sql {
  if (!column.joins.length) return over(scope.own(column.source));
  const { operand, from } = subquery(scope, column);
  return scope.sql`(select ${over(operand)} ${from} limit 1)`;
}

/** With `exists`, the database may start from an index of the related table. */
function satisfies(scope: Scope, column: TableColumn, test: (operand: Sql) => Sql): Sql {
  if (!column.joins.length) return test(scope.own(column.source));
  const { operand, from } = subquery(scope, column);
  return scope.sql`exists (select 1 ${from} and ${test(operand)})`;
}

export function conditionSql(scope: Scope, condition: Condition<TableColumn>): Sql {
  const { sql, dialect } = scope;
  switch (condition.kind) {
    case 'and':
    case 'or': {
      const parts = condition.conditions.map((part) => conditionSql(scope, part));
      return sql`(${sql.join(parts, sql.raw(` ${condition.kind} `))})`;
    }
    case 'null':
      return sql`${valueOf(scope, condition.column)} is ${sql.raw(condition.isNull ? 'null' : 'not null')}`;
    case 'compare': {
      const { column, operator, value } = condition;
      const [sign, parameter] = [sql.raw(SIGNS[operator]), dialect.parameter(sql, value, column)];
      return satisfies(scope, column, (operand) => sql`${operand} ${sign} ${parameter}`);
    }
    case 'in': {
      const { column, values } = condition;
      const list = values.map((value) => dialect.parameter(sql, value, column));
      return satisfies(scope, column, (operand) => sql`${operand} in ${list}`);
    }
    case 'match':
      return satisfies(scope, condition.column, (operand) =>
        dialect.matches(sql, operand, likePattern(condition)),
      );
  }
}

export function orderSql(scope: Scope, { column, direction }: OrderTerm<TableColumn>): Sql {
  const { sql } = scope;
  // A needless `nulls last` would keep PostgreSQL from reading an index backwards.
  const how = column.isNullable ? `${direction} nulls last` : direction;
  return sql`${valueOf(scope, column)} ${sql.raw(how)}`;
}

export function exactSql(scope: Scope, column: TableColumn): Sql {
  return valueOf(scope, column, (operand) => scope.dialect.exact(scope.sql, operand, column));
}
