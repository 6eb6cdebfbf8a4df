import { nearKey } from '@remold/core/adapter';
import type { Member, Model } from '../selection/model';
import type { SchemaMetadata } from './metadata';

export interface TableModel extends Model {
  /** The column to fetch if the mapper reads none: the primary key, or else the first. */
  readonly fallbackColumn: string;
}

const models = new WeakMap<object, Map<string, TableModel>>();

function requireTable({ tables }: SchemaMetadata, name: string): void {
  if (Object.hasOwn(tables, name)) return;
  const names = Object.keys(tables);
  if (!names.length)
    throw new TypeError(
      'This database knows no tables. Give drizzle() your { schema }, or in Drizzle 1.0 your { relations }',
    );
  const near = nearKey(name, names);
  throw new TypeError(
    `db.query has no table "${name}". ` +
      (near ? `Did you mean "${near}"?` : `It has: ${names.join(', ')}`),
  );
}

function buildModel(schema: SchemaMetadata, name: string): TableModel {
  requireTable(schema, name);
  const { columns, relations } = schema.describe(name);
  const keys = Object.keys(columns);
  const members = new Map<string, Member>(keys.map((key) => [key, { kind: 'column' }]));
  for (const { key, isList, target } of relations) {
    const targetModel = (): Model => {
      if (target !== undefined && Object.hasOwn(schema.tables, target))
        return modelOf(schema, target);
      throw new TypeError(
        `The relation "${name}.${key}" leads to a table that drizzle() was not given`,
      );
    };
    members.set(key, { kind: 'relation', isList, target: targetModel });
  }
  return { name, members, fallbackColumn: keys.find((key) => columns[key]!.primary) ?? keys[0]! };
}

/** Memoized, because selections are cached by model identity. */
export function modelOf(schema: SchemaMetadata, name: string): TableModel {
  let byName = models.get(schema.tables);
  if (!byName) models.set(schema.tables, (byName = new Map<string, TableModel>()));
  let model = byName.get(name);
  if (!model) byName.set(name, (model = buildModel(schema, name)));
  return model;
}
