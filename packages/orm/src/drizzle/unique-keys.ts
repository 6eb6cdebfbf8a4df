import { KIND, type TableMetadata } from './metadata';

const CONSTRAINTS = Symbol.for('drizzle:ExtraConfigBuilder');
const CONSTRAINT_COLUMNS = Symbol.for('drizzle:ExtraConfigColumns');

/** An expression in an index has no `name`. */
type Columns = readonly { readonly name?: string }[];

interface Constraint {
  readonly constructor: { readonly [KIND]?: string };
  readonly columns: Columns;
  readonly config: { readonly columns: Columns; readonly unique: boolean; readonly where?: object };
}

interface ConstrainedTable {
  readonly [CONSTRAINTS]?: (columns: object) => Record<string, Constraint | Constraint[]>;
  readonly [CONSTRAINT_COLUMNS]: object;
}

export interface UniqueKeys {
  /** Empty if the table has no primary key. */
  readonly primary: readonly string[];
  readonly others: readonly (readonly string[])[];
}

/** Reads the columns' own flags, and the third argument of `pgTable` or `sqliteTable`. */
export function uniqueKeysOf({ columns }: TableMetadata): UniqueKeys {
  const keys = Object.keys(columns);
  const table = columns[keys[0]!]!.table as ConstrainedTable | undefined;
  const constraints = Object.values(table?.[CONSTRAINTS]?.(table[CONSTRAINT_COLUMNS]) ?? {}).flat();
  const ofKind = (kind: string): Constraint[] =>
    constraints.filter(({ constructor }) => constructor[KIND]?.endsWith(kind));
  const keysOf = (lists: readonly { readonly columns: Columns }[]): string[][] =>
    lists
      .map((list) =>
        list.columns.map(({ name }) => keys.find((key) => columns[key]!.name === name)),
      )
      .filter((found): found is string[] => !found.includes(undefined));

  const indexes = ofKind('IndexBuilder').map(({ config }) => config);
  return {
    primary: keysOf(ofKind('PrimaryKeyBuilder'))[0] ?? keys.filter((key) => columns[key]!.primary),
    others: [
      ...keys.filter((key) => columns[key]!.isUnique).map((key) => [key]),
      ...keysOf(ofKind('UniqueConstraintBuilder')),
      ...keysOf(indexes.filter(({ unique, where }) => unique && !where)),
    ],
  };
}
