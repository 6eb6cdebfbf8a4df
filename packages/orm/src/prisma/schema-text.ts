/** Facts about a model that are in the schema text but not in the client's runtime data model. */
export interface Declaration {
  readonly isList: ReadonlyMap<string, boolean>;
  /** The first field of the primary key. A view may have none. */
  readonly key: string | undefined;
}

const TEXTS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const BLOCKS = /^[ \t]*(?:model|view)\s+([^\s{]+)\s*\{([^}]*)\}/gm;
const FIELDS = /^[ \t]*([^\s@]+)[ \t]+[^\s[]+[ \t]*(\[)?(.*)/gm;
const COMPOUND_KEY = /@@id\s*\([^[]*\[\s*([^\s,(\]]+)/;

function declarationOf(body: string): Declaration {
  const fields = [...body.matchAll(FIELDS)];
  const key = fields.find(([, , , rest]) => /@id\b/.test(rest!)) ?? COMPOUND_KEY.exec(body);
  return {
    isList: new Map(fields.map(([, name, bracket]) => [name!, bracket !== undefined])),
    key: key?.[1],
  };
}

/** Reads the models of a schema. Prisma has validated the text, so this only has to find them. */
export function declarationsIn(schema: string): ReadonlyMap<string, Declaration> {
  const blocks = schema.replace(TEXTS_AND_COMMENTS, ' ').matchAll(BLOCKS);
  return new Map([...blocks].map(([, name, body]) => [name!, declarationOf(body!)]));
}
