import type { EntityMetadata } from 'typeorm';
import type { Member, Model, Relation } from '../selection/model';

type ColumnMetadata = EntityMetadata['columns'][number];
type EmbeddedMetadata = EntityMetadata['embeddeds'][number];
type RelationMetadata = EntityMetadata['relations'][number];

/** Each column as its path of keys in `select`. */
export type Columns = readonly (readonly string[])[];

export interface EntityModel extends Model {
  /** Always selected, whatever the mapper reads. */
  readonly required: Columns;
  /** Selected too if this is the entity that is queried, rather than a relation of it. */
  readonly requiredOfRoot: Columns;
  /** The `@RelationId` properties. TypeORM always fills them, and rejects them in `select`. */
  readonly relationIds: ReadonlySet<string>;
}

/** With `relationLoadStrategy: 'query'`, the two sides are matched by these columns after loading. */
export interface EntityRelation extends Relation {
  readonly matchedHere: Columns;
  readonly matchedThere: Columns;
}

/** A join column without its own property has a path such as `team.id`, which must stay one key. */
function keysOf({ embeddedMetadata: parent, propertyPath }: ColumnMetadata): string[] {
  if (!parent) return [propertyPath];
  return [...parent.parentPropertyNames, propertyPath.slice(parent.propertyPath.length + 1)];
}

function joinColumnsOf(relation: RelationMetadata): ColumnMetadata[] {
  const owner = relation.isOwning ? relation : relation.inverseRelation;
  return owner ? [...owner.joinColumns, ...owner.inverseJoinColumns] : [];
}

function referencedBy(relation: RelationMetadata): (ColumnMetadata | undefined)[] {
  return joinColumnsOf(relation).map((column) => column.referencedColumn);
}

function ownColumns(
  entity: EntityMetadata,
  columns: (ColumnMetadata | undefined)[],
): ColumnMetadata[] {
  return columns.filter(
    (column): column is ColumnMetadata => column?.entityMetadata.tablePath === entity.tablePath,
  );
}

/**
 * Throws for a relation in an embedded object of a child entity, and for its inverse side. TypeORM
 * joins those with no condition, which is a syntax error in 0.3 and attaches an unrelated row in 1.1.
 */
export function refuseUnjoinable(relation: RelationMetadata): void {
  if (joinColumnsOf(relation).length) return;
  throw new TypeError(
    `TypeORM cannot load ${relation.entityMetadata.name}.${relation.propertyPath}, since it has no join columns for a relation in an embedded object of a child entity. Move the relation to the entity itself`,
  );
}

function relationOf(entity: EntityMetadata, relation: RelationMetadata): EntityRelation {
  const target = relation.inverseEntityMetadata;
  return {
    kind: 'relation',
    isList: relation.isOneToMany || relation.isManyToMany,
    target() {
      refuseUnjoinable(relation);
      return modelOf(target);
    },
    matchedHere: ownColumns(entity, referencedBy(relation)).map(keysOf),
    matchedThere: ownColumns(target, referencedBy(relation)).map(keysOf),
  };
}

function requiredColumns(entity: EntityMetadata): ColumnMetadata[] {
  // TypeORM identifies a view's rows by all their columns, so selecting fewer would merge rows.
  if (entity.tableType === 'view') return entity.columns.filter((column) => column.isSelect);

  // TypeORM needs the primary key to page and group rows, and to keep a row of only nulls. It needs
  // the discriminator to choose the row's class.
  return ownColumns(entity, [
    ...entity.primaryColumns,
    entity.discriminatorColumn,
    ...entity.relationIds.flatMap(({ relation }) => [
      ...joinColumnsOf(relation),
      ...referencedBy(relation),
    ]),
  ]);
}

/** With a join, TypeORM sorts a page by selected columns. It checks an optimistic lock on the row. */
function rootColumns(entity: EntityMetadata): ColumnMetadata[] {
  const ordering = Object.keys(entity.orderBy ?? {}).map((path) =>
    entity.findColumnWithPropertyPath(path),
  );
  return ownColumns(entity, [...ordering, entity.versionColumn, entity.updateDateColumn]).filter(
    (column) => column.isSelect,
  );
}

/** TypeORM creates an embedded object only if one of its columns is selected. */
function fallbackColumnOf(embedded: EmbeddedMetadata): string[][] {
  const column = embedded.columnsFromTree.find(({ isSelect, isVirtual }) => isSelect && !isVirtual);
  return column ? [keysOf(column).slice(embedded.parentPropertyNames.length)] : [];
}

export interface EmbeddedModel extends Model {
  /** The column to select if the mapper reads none. */
  readonly fallbackColumn: Columns;
}

function membersOf(entity: EntityMetadata, parent?: EmbeddedMetadata): Map<string, Member> {
  const isHere = (member: { embeddedMetadata?: EmbeddedMetadata }): boolean =>
    member.embeddedMetadata?.propertyPath === parent?.propertyPath;
  const members = new Map<string, Member>();
  for (const { propertyName, isVirtual, isSelect } of entity.columns.filter(isHere)) {
    if (!isVirtual) members.set(propertyName, { kind: 'column', isHidden: !isSelect });
  }
  for (const embedded of (parent ?? entity).embeddeds) {
    const model: EmbeddedModel = {
      name: `${entity.name}.${embedded.propertyPath}`,
      members: membersOf(entity, embedded),
      mayCompute: computedBy(embedded.type, entity),
      fallbackColumn: fallbackColumnOf(embedded),
    };
    members.set(embedded.propertyName, { kind: 'embedded', target: () => model });
  }
  // Relations come last: in a loaded row, a relation replaces a column of the same name.
  for (const relation of entity.relations.filter(isHere)) {
    members.set(relation.propertyName, relationOf(entity, relation));
  }
  return members;
}

function computedBy(type: unknown, entity: EntityMetadata): (key: string) => boolean {
  const classes = [type, ...entity.childEntityMetadatas.map((child) => child.target)];
  return (key) =>
    entity.afterLoadListeners.length > 0 ||
    classes.some((one) => typeof one === 'function' && key in one.prototype);
}

const models = new WeakMap<EntityMetadata, EntityModel>();

export function modelOf(entity: EntityMetadata): EntityModel {
  if (!models.has(entity)) {
    const members = membersOf(entity);
    const relationIds = new Set(entity.relationIds.map(({ propertyName }) => propertyName));
    for (const key of relationIds) members.set(key, { kind: 'column' });
    models.set(entity, {
      name: entity.name,
      members,
      mayCompute: computedBy(entity.target, entity),
      required: requiredColumns(entity).map(keysOf),
      requiredOfRoot: rootColumns(entity).map(keysOf),
      relationIds,
    });
  }
  return models.get(entity)!;
}
