import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import type { Condition, OrderTerm, Value } from '../../paging/condition';
import { likePattern } from '../../paging/like-pattern';
import type { Dialect } from './dialect';
import type { EntityColumn, RelationMetadata } from './table';

const OPERATORS = { eq: '=', ne: '<>', gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

/** Writes conditions and an order into a query builder, and joins the relations that they need. */
export class Statement<Entity extends ObjectLiteral> {
  readonly builder: SelectQueryBuilder<Entity>;
  readonly #dialect: Dialect;
  readonly #aliases = new Map<string, string>();
  #parameterCount = 0;

  constructor(builder: SelectQueryBuilder<Entity>, dialect: Dialect) {
    this.builder = builder;
    this.#dialect = dialect;
    // TypeORM 1 uses an inner join for a required relation. If its row is missing, the selection
    // would then drop a row that the count and the page's keys include.
    for (const join of builder.expressionMap.joinAttributes) join.direction = 'LEFT';
  }

  /** Whether one entity may span several SQL rows, which `LIMIT` would count separately. */
  get joinsLists(): boolean {
    return this.builder.expressionMap.joinAttributes.some((join) => join.isMany);
  }

  column({ relations, metadata }: Pick<EntityColumn, 'relations' | 'metadata'>): string {
    const { builder } = this;
    const alias = builder.escape(
      relations.reduce((parent, relation) => this.#join(parent, relation), builder.alias),
    );
    return metadata.query
      ? `(${metadata.query(alias)})`
      : `${alias}.${builder.escape(metadata.databaseName)}`;
  }

  where(conditions: readonly Condition<EntityColumn>[]): this {
    for (const condition of conditions) this.builder.andWhere(this.#sqlOf(condition));
    return this;
  }

  orderBy(order: readonly OrderTerm<EntityColumn>[]): this {
    const written = new Set<string>();
    for (const { column, direction } of order) {
      const sql = this.column(column);
      // The builder would replace the direction of a column that two names of the response share.
      if (written.has(sql)) continue;
      written.add(sql);
      const nulls = column.isNullable ? 'NULLS LAST' : undefined;
      this.builder.addOrderBy(sql, direction === 'asc' ? 'ASC' : 'DESC', nulls);
    }
    return this;
  }

  #join(parent: string, relation: RelationMetadata): string {
    const property = `${parent}.${relation.propertyPath}`;
    if (!this.#aliases.has(property)) {
      this.#aliases.set(property, `page_join_${this.#aliases.size}`);
      this.builder.leftJoin(property, this.#aliases.get(property)!);
    }
    return this.#aliases.get(property)!;
  }

  /** As a list of one, since the SQLite drivers write a lone number into the SQL as text. */
  #bind(value: unknown): string {
    const name = `page_parameter_${this.#parameterCount++}`;
    this.builder.setParameter(name, [value]);
    return `:...${name}`;
  }

  #parameter({ type }: EntityColumn, value: Value): string {
    return this.#dialect.parameter(type, value, (bound) => this.#bind(bound));
  }

  #sqlOf(condition: Condition<EntityColumn>): string {
    if ('conditions' in condition) {
      const parts = condition.conditions.map((inner) => this.#sqlOf(inner));
      return `(${parts.join(condition.kind === 'and' ? ' AND ' : ' OR ')})`;
    }
    const { column } = condition;
    const sql = this.column(column);
    switch (condition.kind) {
      case 'compare':
        return `${sql} ${OPERATORS[condition.operator]} ${this.#parameter(column, condition.value)}`;
      case 'in':
        return `${sql} IN (${condition.values.map((value) => this.#parameter(column, value)).join(', ')})`;
      case 'null':
        return `${sql} ${condition.isNull ? 'IS NULL' : 'IS NOT NULL'}`;
      case 'match':
        return this.#dialect.matchIgnoringCase(sql, this.#bind(likePattern(condition)));
    }
  }
}
