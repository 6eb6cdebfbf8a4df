import { unsupportedColumn, type PageColumn, type Table } from '../paging/table';
import { dialectOf, type Dialect } from './dialects';
import type { DrizzleColumn, Join, SchemaMetadata } from './metadata';
import { modelOf } from './model';
import { uniqueKeysOf } from './unique-keys';

export interface TableColumn extends PageColumn {
  readonly source: DrizzleColumn;
  /** The to-one relations that lead to the column. */
  readonly joins: readonly Join[];
}

export interface PageTable extends Table<TableColumn> {
  readonly dialect: Dialect;
}

const tables = new WeakMap<object, PageTable>();

function follow(
  schema: SchemaMetadata,
  root: string,
  path: readonly string[],
): Pick<TableColumn, 'source' | 'joins'> {
  const refusal = (reason: string): TypeError =>
    new TypeError(`findPage cannot filter or sort ${root} by "${path.join('.')}": ${reason}`);
  const joins: Join[] = [];
  let name = root;
  for (const key of path.slice(0, -1)) {
    const relation = schema.describe(name).relations.find((other) => other.key === key);
    if (!relation || relation.isList) throw refusal(`"${key}" is no to-one relation of ${name}`);
    if (relation.target === undefined)
      throw refusal(`drizzle() was not given the table of "${key}"`);
    const join = relation.join();
    if (!join) throw refusal(`"${key}" must be defined by its columns, with no where or through`);
    joins.push(join);
    name = relation.target;
  }
  const { columns } = schema.describe(name);
  const key = path.at(-1)!;
  if (!Object.hasOwn(columns, key)) throw refusal(`"${key}" is no column of ${name}`);
  return { source: columns[key]!, joins };
}

function buildTable(schema: SchemaMetadata, name: string): PageTable {
  const metadata = schema.describe(name);
  const dialect = dialectOf(Object.values(metadata.columns)[0]!);
  const { primary, others } = uniqueKeysOf(metadata);

  function columnAt(path: readonly string[]): TableColumn {
    const { source, joins } = follow(schema, name, path);
    const type = dialect.typeOf(source);
    if (!type) throw unsupportedColumn(name, path, source.getSQLType());
    const isRequired = source.notNull || (dialect.hasStrictKeys && primary.includes(path[0]!));
    const column = { path, type, source, joins, isNullable: joins.length > 0 || !isRequired };
    const { toDriver, fromDriver } = source.config?.customTypeParams ?? {};
    if (!toDriver && !fromDriver) return column;
    return { ...column, toStored: (value) => source.mapToDriverValue(value) };
  }

  const keys = primary.length ? [primary, ...others] : others;
  return { name, dialect, columnAt, uniqueKeys: keys.map((key) => key.map((part) => [part])) };
}

export function pageTableOf(schema: SchemaMetadata, name: string): PageTable {
  const model = modelOf(schema, name);
  let table = tables.get(model);
  if (!table) tables.set(model, (table = buildTable(schema, name)));
  return table;
}
