/** A column's type in the database: `@db.Decimal(10, 2)` is `Decimal` with `[10, 2]`. */
export interface NativeType {
  readonly name: string;
  readonly sizes: readonly number[];
}

export interface FieldDeclaration {
  readonly isList: boolean;
  readonly isOptional: boolean;
  readonly nativeType: NativeType | undefined;
}

export interface ModelDeclaration {
  readonly fields: ReadonlyMap<string, FieldDeclaration>;
  /** Empty for a model or a view that has none. */
  readonly primaryKey: readonly string[];
  /** Excludes partial indexes, since they allow duplicates in the other rows. */
  readonly uniqueKeys: readonly (readonly string[])[];
}

export interface EnumDeclaration {
  /** The name of the type in the database. */
  readonly storedName: string;
  /** The text in the database for each member. */
  readonly labels: ReadonlyMap<string, string>;
}

/** Facts that are in the schema text but not in the client's runtime data model. */
export interface Declarations {
  readonly provider: string | undefined;
  readonly models: ReadonlyMap<string, ModelDeclaration>;
  readonly enums: ReadonlyMap<string, EnumDeclaration>;
}

/** The content of a pair of brackets, split at commas and line breaks. */
interface Group {
  readonly bracket: string;
  readonly entries: readonly Entry[];
}

type Entry = readonly (string | Group)[];

const TOKENS = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|@*[^\s"/@()[\]{},:=?]+|[^ \t]/g;

/** Reads up to the bracket that closes the group. */
function entriesOf(tokens: Iterator<RegExpMatchArray>): Entry[] {
  const entries: (string | Group)[][] = [[]];
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const [token] = next.value;
    if (/^[)\]}]/.test(token)) break;
    if (/^[,\r\n]/.test(token)) entries.push([]);
    else if (/^[([{]/.test(token))
      entries.at(-1)!.push({ bracket: token, entries: entriesOf(tokens) });
    else if (!/^[/\s]/.test(token)) entries.at(-1)!.push(token);
  }
  return entries.filter((entry) => entry.length > 0);
}

const isGroup = (part: Entry[number] | undefined, bracket: string): part is Group =>
  typeof part === 'object' && part.bracket === bracket;

const contentOf = (entry: Entry, bracket: string): readonly Entry[] =>
  entry.find((part) => isGroup(part, bracket))?.entries ?? [];

const nameOf = (entry: Entry): string => entry[0] as string;

/** The string at the end of a setting or an argument, such as `provider = "sqlite"`. */
function textOf(entry: Entry | undefined): string | undefined {
  return entry && (JSON.parse(entry.at(-1) as string) as string);
}

/** Returns undefined if the line does not have the attribute. */
function argumentsOf(line: Entry, attribute: string): readonly Entry[] | undefined {
  if (!line.includes(attribute)) return undefined;
  const next = line[line.indexOf(attribute) + 1];
  return isGroup(next, '(') ? next.entries : [];
}

function fieldOf(line: Entry): FieldDeclaration {
  // The prefix is the name of the datasource, which need not be `db`.
  const native = line.find((part) => typeof part === 'string' && /^@.+\./.test(part));
  return {
    isList: line.some((part) => isGroup(part, '[')),
    isOptional: line.includes('?'),
    nativeType:
      typeof native === 'string'
        ? {
            name: native.slice(native.indexOf('.') + 1),
            sizes: argumentsOf(line, native)!.map((size) => Number(nameOf(size))),
          }
        : undefined,
  };
}

/** The keys that `@id` and `@@id`, or `@unique` and `@@unique`, declare. */
function keysOf(lines: readonly Entry[], attribute: 'id' | 'unique'): string[][] {
  return lines.flatMap((line) => {
    const compound = argumentsOf(line, `@@${attribute}`);
    const options = compound ?? argumentsOf(line, `@${attribute}`);
    if (!options || options.some((option) => nameOf(option) === 'where')) return [];
    return [(compound ? contentOf(compound.flat(), '[') : [line]).map(nameOf)];
  });
}

const membersOf = (lines: readonly Entry[]): Entry[] =>
  lines.filter((line) => !nameOf(line).startsWith('@'));

const modelOf = (lines: readonly Entry[]): ModelDeclaration => ({
  fields: new Map(membersOf(lines).map((line) => [nameOf(line), fieldOf(line)])),
  primaryKey: keysOf(lines, 'id')[0] ?? [],
  uniqueKeys: keysOf(lines, 'unique'),
});

const enumOf = (name: string, lines: readonly Entry[]): EnumDeclaration => ({
  storedName: textOf(argumentsOf(lines.flat(), '@@map')?.[0]) ?? name,
  labels: new Map(
    membersOf(lines).map((line) => [
      nameOf(line),
      textOf(argumentsOf(line, '@map')?.[0]) ?? nameOf(line),
    ]),
  ),
});

/** Reads the blocks of a schema. Prisma has validated the text, so this only has to find them. */
export function declarationsIn(schema: string): Declarations {
  const models = new Map<string, ModelDeclaration>();
  const enums = new Map<string, EnumDeclaration>();
  let provider: string | undefined;
  // A block is a keyword, a name and a body. The next one may start on the same line.
  const parts = entriesOf(schema.matchAll(TOKENS)).flat();
  for (const [index, body] of parts.entries()) {
    if (!isGroup(body, '{')) continue;
    const [keyword, name] = parts.slice(index - 2, index) as [string, string];
    if (keyword === 'model' || keyword === 'view') models.set(name, modelOf(body.entries));
    if (keyword === 'enum') enums.set(name, enumOf(name, body.entries));
    if (keyword === 'datasource') {
      const setting = body.entries.find((line) => nameOf(line) === 'provider');
      provider = textOf(setting);
    }
  }
  return { provider, models, enums };
}
