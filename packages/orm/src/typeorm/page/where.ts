import type { EntityMetadata } from 'typeorm';

const OPERATOR = Symbol.for('FindOperator');

function isOperator(value: unknown): value is { _value: unknown } {
  const brand = (value as { '@instanceof'?: symbol } | null)?.['@instanceof'];
  return brand === OPERATOR || brand === Symbol.for('EqualOperator');
}

/** TypeORM applies a column's transformer to an operator in place, so each query needs a copy. */
function copyOperators(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOperators);
  if (!isOperator(value)) return value;
  const copy = Object.create(Object.getPrototypeOf(value) as object) as object;
  return Object.assign(copy, value, { _value: copyOperators(value._value) });
}

function ignored(name: string, value: string, cure: string): TypeError {
  return new TypeError(
    `${name} is ${value}, which TypeORM may ignore and so return more rows. ${cure}`,
  );
}

/**
 * Returns a copy of the application's `where` for one query. Throws for a part that TypeORM would
 * skip, such as a tenant id that is `undefined`.
 */
export function checkedWhere(
  entity: EntityMetadata,
  where: unknown,
  isNullSql: boolean,
  name = 'where',
  embedded = '',
): object {
  if (Array.isArray(where)) {
    if (!where.length) throw ignored(name, 'an empty list', 'Use In([]) to match no rows');
    return where.map((one, index) =>
      checkedWhere(entity, one, isNullSql, `${name}[${index}]`, embedded),
    );
  }
  if (typeof where !== 'object' || where === null)
    throw ignored(name, where === null ? 'null' : `of type ${typeof where}`, 'Pass an object');

  const entries = Object.entries(where).map(([key, value]: [string, unknown]) => {
    const [place, path] = [`${name}.${key}`, embedded + key];
    if (value === undefined)
      throw ignored(place, 'undefined', 'Leave the key out if that is meant');
    if (value === null && !isNullSql) throw ignored(place, 'null', 'Use IsNull()');
    if (value === null || isOperator(value) || entity.findColumnWithPropertyPathStrict(path))
      return [key, copyOperators(value)];
    const target = entity.findRelationWithPropertyPath(path)?.inverseEntityMetadata;
    if (target) return [key, checkedWhere(target, value, isNullSql, place)];
    // An unknown key is left for TypeORM to reject.
    const isEmbedded = entity.hasEmbeddedWithPropertyPath(path);
    return [key, isEmbedded ? checkedWhere(entity, value, isNullSql, place, `${path}.`) : value];
  });
  return Object.fromEntries(entries) as object;
}
