/** The members of a Drizzle column that are the same in 0.45 and 1.0. */
export interface DrizzleColumn {
  readonly name: string;
  readonly table: object;
  /** The name of its class, such as `PgTimestamp`. */
  readonly columnType: string;
  readonly primary?: boolean;
  readonly notNull: boolean;
  readonly isUnique: boolean;
  readonly enumValues?: readonly string[];
  /** In 1.0, above 0 for an array. */
  readonly dimensions?: number;
  /** For an integer of SQLite: `timestamp`, `timestamp_ms` or `boolean`. */
  readonly mode?: string;
  readonly config?: {
    readonly customTypeParams?: { readonly toDriver?: unknown; readonly fromDriver?: unknown };
  };
  getSQLType(): string;
  mapToDriverValue(value: unknown): unknown;
}

/** The columns of the source table that must equal those of the target, in pairs. */
export interface Join {
  readonly from: readonly DrizzleColumn[];
  readonly to: readonly DrizzleColumn[];
}

/** A table, normalized across Drizzle 0.45 and 1.0. Keys are TypeScript names, not SQL names. */
export interface TableMetadata {
  readonly columns: Readonly<Record<string, DrizzleColumn>>;
  readonly relations: readonly RelationMetadata[];
}

export interface RelationMetadata {
  readonly key: string;
  readonly isList: boolean;
  /** `undefined` if the table was not passed to `drizzle()`. */
  readonly target: string | undefined;
  /** `undefined` if equal columns alone do not define the relation. */
  readonly join: () => Join | undefined;
}

export interface SchemaMetadata {
  /** Keyed as in `db.query`. A database shares this object with its transactions. */
  readonly tables: object;
  readonly describe: (name: string) => TableMetadata;
}

const COLUMNS = Symbol.for('drizzle:Columns');
const NAME = Symbol.for('drizzle:Name');
const SCHEMA = Symbol.for('drizzle:Schema');
export const KIND = Symbol.for('drizzle:entityKind');

interface RelationV0 {
  readonly constructor: { readonly [KIND]: string };
  readonly sourceTable: object;
  readonly referencedTable: { readonly [NAME]: string; readonly [SCHEMA]?: string };
  readonly config?: { readonly fields?: Join['from']; readonly references?: Join['to'] };
}

interface TableV0 {
  readonly columns: TableMetadata['columns'];
  readonly relations: Record<string, RelationV0>;
}

type ColumnsV1 = readonly { readonly _: { readonly column: DrizzleColumn } }[];

interface RelationV1 {
  readonly relationType: 'one' | 'many';
  readonly targetTableName: string;
  readonly sourceColumns: ColumnsV1;
  readonly targetColumns: ColumnsV1;
  readonly through?: object;
  /** A symbol if the relation has no filter. */
  readonly where?: object | symbol;
}

interface TableV1 {
  readonly table: { readonly [COLUMNS]: TableMetadata['columns'] };
  readonly relations: Record<string, RelationV1>;
}

interface Internals {
  readonly schema?: Record<string, TableV0>;
  readonly tableNamesMap?: Record<string, string>;
  readonly relations?: Record<string, TableV1>;
}

/** One side of a one-to-one relation names no columns, and uses those of the other side. */
function joinV0(relation: RelationV0, target: TableV0): Join | undefined {
  const { fields, references } = relation.config ?? {};
  if (fields && references) return { from: fields, to: references };
  const [inverse, ...others] = Object.values(target.relations).filter(
    ({ referencedTable }) => referencedTable === relation.sourceTable,
  );
  const { fields: to, references: from } = inverse?.config ?? {};
  return from && to && !others.length ? { from, to } : undefined;
}

function describeV0(
  name: string,
  schema: Record<string, TableV0>,
  names: Record<string, string>,
): TableMetadata {
  const { columns, relations } = schema[name]!;
  return {
    columns,
    relations: Object.entries(relations).map(([key, relation]) => {
      const { constructor, referencedTable } = relation;
      // Not `referencedTableName`: two SQL schemas may have tables of the same name.
      const target = names[`${referencedTable[SCHEMA] ?? 'public'}.${referencedTable[NAME]}`];
      const join = (): Join | undefined => joinV0(relation, schema[target!]!);
      return { key, isList: constructor[KIND] === 'Many', target, join };
    }),
  };
}

function joinV1({ sourceColumns, targetColumns, through, where }: RelationV1): Join | undefined {
  if (through || typeof where === 'object') return undefined;
  return {
    from: sourceColumns.map(({ _ }) => _.column),
    to: targetColumns.map(({ _ }) => _.column),
  };
}

function describeV1({ table, relations }: TableV1): TableMetadata {
  return {
    columns: table[COLUMNS],
    relations: Object.entries(relations).map(([key, relation]) => ({
      key,
      isList: relation.relationType === 'many',
      target: relation.targetTableName,
      join: () => joinV1(relation),
    })),
  };
}

/** Reads `db._`, where Drizzle 0.45 keeps a `schema`, and 1.0 keeps `relations`. */
export function metadataOf(db: unknown, caller = 'selectFor'): SchemaMetadata {
  const { schema, tableNamesMap, relations } = (db as { _?: Internals } | undefined)?._ ?? {};
  if (relations) return { tables: relations, describe: (name) => describeV1(relations[name]!) };
  if (tableNamesMap)
    return { tables: schema ?? {}, describe: (name) => describeV0(name, schema!, tableNamesMap) };
  throw new TypeError(`${caller} needs a database or a transaction of Drizzle 0.45 or 1.0`);
}
