import type { Driver, EntityMetadata } from 'typeorm';
import { unsupportedColumn, type PageColumn, type Table } from '../../paging/table';
import { refuseUnjoinable } from '../model';
import type { Dialect } from './dialect';

export type ColumnMetadata = EntityMetadata['columns'][number];
export type RelationMetadata = EntityMetadata['relations'][number];

export interface EntityColumn extends PageColumn {
  /** The to-one relations that lead to the column's entity. */
  readonly relations: readonly RelationMetadata[];
  readonly metadata: ColumnMetadata;
}

/** A column with its own property, or the join column behind a `@RelationId`. */
function columnNamed(entity: EntityMetadata, name: string): ColumnMetadata | undefined {
  const own = entity.columns.find(
    ({ propertyPath, isVirtual }) => propertyPath === name && !isVirtual,
  );
  const id = entity.relationIds.find(({ propertyName }) => propertyName === name);
  if (own || !id?.relation.isWithJoinColumn || id.queryBuilderFactory) return own;
  return id.relation.joinColumns.length === 1 ? id.relation.joinColumns[0] : undefined;
}

function locate(
  root: EntityMetadata,
  path: readonly string[],
): Pick<EntityColumn, 'relations' | 'metadata'> {
  const refuse = (cause: string): never => {
    throw new TypeError(
      `findPage cannot filter or sort ${root.name} by "${path.join('.')}": ${cause}`,
    );
  };
  const relations: RelationMetadata[] = [];
  let entity = root;
  let name = '';
  for (const [index, key] of path.entries()) {
    name = name ? `${name}.${key}` : key;
    if (index === path.length - 1) break;
    const relation = entity.findRelationWithPropertyPath(name);
    if (relation) {
      if (relation.isOneToMany || relation.isManyToMany) refuse(`"${name}" is a list`);
      refuseUnjoinable(relation);
      relations.push(relation);
      entity = relation.inverseEntityMetadata;
      name = '';
    } else if (columnNamed(entity, name)) refuse(`it is inside the column "${name}"`);
  }
  const metadata = columnNamed(entity, name) ?? refuse(`${entity.name} has no column "${name}"`);
  return { relations, metadata };
}

function uniqueKeysOf({ primaryColumns, uniques, indices }: EntityMetadata): string[][][] {
  const wholeIndices = indices.filter(({ isUnique, where }) => isUnique && !where);
  return [primaryColumns, ...[...uniques, ...wholeIndices].map(({ columns }) => columns)].map(
    (columns) => columns.map(({ propertyPath }) => propertyPath.split('.')),
  );
}

function toStoredOf({ transformer }: ColumnMetadata, isTimestamp: boolean): PageColumn['toStored'] {
  if (!transformer) return undefined;
  return (value) => {
    const stored = [transformer].flat().reduce((converted, one) => one.to(converted), value);
    // TypeORM does the same before it writes a timestamp.
    return isTimestamp && typeof stored === 'string' ? new Date(stored) : stored;
  };
}

export function tableOf(
  entity: EntityMetadata,
  driver: Driver,
  dialect: Dialect,
): Table<EntityColumn> {
  function typeOf(column: ColumnMetadata, path: readonly string[]): PageColumn['type'] {
    // The `simple-` types are stored as text, but a row has a list or an object.
    const isEncoded = column.type === 'simple-json' || column.type === 'simple-array';
    const stored = isEncoded ? String(column.type) : driver.normalizeType(column);
    if (column.isArray) throw unsupportedColumn(entity.name, path, `${stored}[]`);
    if (column.enum && /enum$/.test(String(column.type)))
      return { kind: 'enum', values: column.enum.map(String) };
    const type = dialect.typeOf(stored);
    if (!type) throw unsupportedColumn(entity.name, path, stored || 'unknown');
    return type;
  }

  return {
    name: entity.name,
    uniqueKeys: uniqueKeysOf(entity),
    columnAt(path) {
      const { relations, metadata } = locate(entity, path);
      const type = typeOf(metadata, path);
      // Even a required relation is missing when its row is soft-deleted.
      const isNullable = metadata.isNullable || metadata.isVirtualProperty || relations.length > 0;
      const toStored = toStoredOf(metadata, type.kind === 'timestamp');
      return { path, type, isNullable, toStored, relations, metadata };
    },
  };
}
