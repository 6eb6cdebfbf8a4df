/** A table, normalized across Drizzle 0.45 and 1.0. Keys are TypeScript names, not SQL names. */
interface TableMetadata {
  readonly columns: Readonly<Record<string, { readonly primary?: boolean }>>;
  readonly relations: readonly RelationMetadata[];
}

export interface RelationMetadata {
  readonly key: string;
  readonly isList: boolean;
  /** `undefined` if the table was not passed to `drizzle()`. */
  readonly target: string | undefined;
}

export interface SchemaMetadata {
  /** Keyed as in `db.query`. A database shares this object with its transactions. */
  readonly tables: object;
  readonly describe: (name: string) => TableMetadata;
}

const COLUMNS = Symbol.for('drizzle:Columns');
const NAME = Symbol.for('drizzle:Name');
const SCHEMA = Symbol.for('drizzle:Schema');
const KIND = Symbol.for('drizzle:entityKind');

interface TableV0 {
  readonly columns: TableMetadata['columns'];
  readonly relations: Record<
    string,
    {
      readonly constructor: { readonly [KIND]: string };
      readonly referencedTable: { readonly [NAME]: string; readonly [SCHEMA]?: string };
    }
  >;
}

interface TableV1 {
  readonly table: { readonly [COLUMNS]: TableMetadata['columns'] };
  readonly relations: Record<
    string,
    { readonly relationType: 'one' | 'many'; readonly targetTableName: string }
  >;
}

interface Internals {
  readonly schema?: Record<string, TableV0>;
  readonly tableNamesMap?: Record<string, string>;
  readonly relations?: Record<string, TableV1>;
}

function describeV0({ columns, relations }: TableV0, names: Record<string, string>): TableMetadata {
  return {
    columns,
    relations: Object.entries(relations).map(([key, { constructor, referencedTable }]) => ({
      key,
      isList: constructor[KIND] === 'Many',
      // Not `referencedTableName`: two SQL schemas may have tables of the same name.
      target: names[`${referencedTable[SCHEMA] ?? 'public'}.${referencedTable[NAME]}`],
    })),
  };
}

function describeV1({ table, relations }: TableV1): TableMetadata {
  return {
    columns: table[COLUMNS],
    relations: Object.entries(relations).map(([key, { relationType, targetTableName }]) => ({
      key,
      isList: relationType === 'many',
      target: targetTableName,
    })),
  };
}

/** Reads `db._`, where Drizzle 0.45 keeps a `schema`, and 1.0 keeps `relations`. */
export function metadataOf(db: unknown): SchemaMetadata {
  const { schema, tableNamesMap, relations } = (db as { _?: Internals } | undefined)?._ ?? {};
  if (relations) return { tables: relations, describe: (name) => describeV1(relations[name]!) };
  if (tableNamesMap)
    return { tables: schema ?? {}, describe: (name) => describeV0(schema![name]!, tableNamesMap) };
  throw new TypeError('selectFor needs a database or a transaction of Drizzle 0.45 or 1.0');
}
