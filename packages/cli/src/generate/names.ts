import type { Operation, Property, Schema, Side, Spec } from '../spec/model';
import { reachedFrom } from '../spec/walk';
import type { MarkedProperty } from './sides/side';
import type { Warn } from '../spec/warnings';

const WORDS = /[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}\p{Mc}]*/gu;
const CASE_BREAK = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u;
const IS_CAMEL = /^[_$]*\p{Ll}[\p{L}\d]*$/u;

const capitalize = (word: string): string => word.replace(/^./u, (char) => char.toUpperCase());

function camelCase(key: string): string {
  if (IS_CAMEL.test(key)) return key;
  const spoken = key.replace(/^\+(?=\d)/, 'plus').replace(/^-(?=\d)/, 'minus');
  const words = (spoken.match(WORDS) ?? [])
    .flatMap((word) => word.split(CASE_BREAK))
    .map((word, index) => (index ? capitalize(word.toLowerCase()) : word.toLowerCase()));
  // Removing the separator from a key like "1.5" would make it a different number.
  if (!words.length || /^\d+$/.test(words.join(''))) return key;
  return (/^[_$]*/.exec(key)?.[0] ?? '') + words.join('');
}

export function pascalCase(name: string): string {
  const isConstant = name.includes('_') && name === name.toUpperCase();
  const words = (isConstant ? name.toLowerCase() : name).match(WORDS) ?? ['Schema'];
  return words.map(capitalize).join('');
}

/** Reserves and returns `preferred`, with a numeric suffix if that name is taken. */
export function claim(preferred: string, taken: Set<string>): string {
  let name = preferred;
  for (let count = 2; taken.has(name); count++) name = `${preferred}${count}`;
  taken.add(name);
  return name;
}

export type Field = MarkedProperty & { name: string };

/** Names properties in camelCase. Properties whose names would collide keep their original keys. */
export function fieldsOf(properties: Property[]): Field[] {
  const preferredNames = properties.map(({ key }) => camelCase(key));
  const shared = new Set(
    preferredNames.filter((preferred, index) => preferredNames.indexOf(preferred) !== index),
  );
  const taken = new Set(['__proto__']);
  return properties.map((property, index) => {
    const preferred = preferredNames[index] as string;
    return { ...property, name: claim(shared.has(preferred) ? property.key : preferred, taken) };
  });
}

/** The key of the model that holds the source's undeclared keys. */
export const othersName = (fields: Field[]): string =>
  claim('additionalProperties', new Set(fields.map(({ name }) => name)));

export interface Names {
  type: string;
  mapper: string;
  /** For the comments of a schema and an operation that both wanted one name. */
  remark?: string;
}

/** `listPets` is ListPets. Without an id, `GET /pets/{id}` is GetPetsById. */
export function operationName({ operationId, method, path }: Operation): string {
  if (operationId?.match(WORDS)) return pascalCase(operationId);
  return pascalCase(`${method} ${path.replaceAll('{', ' by ')}`);
}

const LISTED = /^#\/(components\/schemas|definitions)\/[^/]*$/;

/** Assigns unique type and mapper names. The spec's named schemas go first, so theirs are stable. */
export class Namer {
  readonly names = new Map<string, Names>();
  private readonly taken: Set<string>;
  private readonly schemaNames: Map<string, Names>;

  constructor(
    { schemas }: Spec,
    private readonly warn: Warn,
  ) {
    const placeOf = (name: string): string => (schemas.get(name) as Schema).place;
    const all = [...schemas.keys()];
    // Schemas that only operations refer to are named last.
    const reached = reachedFrom(
      schemas,
      all.filter((name) => LISTED.test(placeOf(name))),
    );
    const preferredNames = new Map(
      all.filter((name) => reached.has(name)).map((name) => [name, pascalCase(name)]),
    );
    // If two names collide, the one that is already in PascalCase wins.
    const owners = new Map<string, string>();
    for (const [name, preferred] of preferredNames)
      if (!owners.has(preferred) || name === preferred) owners.set(preferred, name);

    this.taken = new Set(owners.keys());
    for (const [name, preferred] of preferredNames) {
      const given = owners.get(preferred) === name ? preferred : claim(preferred, this.taken);
      if (given !== preferred) {
        warn(
          placeOf(name),
          `"${owners.get(preferred)}" is called ${preferred} too, so this one is ${given}`,
        );
      }
      this.assign(name, given);
    }
    for (const name of all) if (!reached.has(name)) this.add(name, pascalCase(name), placeOf(name));
    this.schemaNames = new Map([...this.names.values()].map((names) => [names.mapper, names]));
  }

  /** Names another declaration. If `place` is given, a collision produces a warning. */
  add(key: string, preferred: string, place?: string): void {
    const given = claim(preferred, this.taken);
    if (given !== preferred && place !== undefined) {
      this.warn(place, `the name ${preferred} is taken, so this one is ${given}`);
    }
    this.assign(key, given);
  }

  /** Names what an operation reads. If a schema has the name, each gets a remark about the other. */
  addForOperation(key: string, preferred: string, place: string, side: Side): void {
    this.add(key, preferred, place);
    const schema = this.schemaNames.get(`to${preferred}`);
    if (!schema) return;
    const own = this.names.get(key) as Names;
    const [theirs, ours] = [schema, own].map(({ mapper }) => `\`${mapper}\``);
    if (side === 'response') {
      schema.remark = `${theirs} reads the schema of this name. For the operation's response, use ${ours}.`;
      own.remark = `${ours} reads the operation's response. ${theirs} reads the schema of that name.`;
      return;
    }
    const difference = 'as a response, and checks no limits without `--limits`';
    schema.remark = `${theirs} reads the schema of this name ${difference}. For a request, use ${ours}.`;
    own.remark = `${ours} reads a request, and checks its limits. ${theirs} reads the schema of that name ${difference}.`;
  }

  /** The mapper's name without its `to` prefix. */
  stemOf(key: string): string {
    return (this.names.get(key) as Names).mapper.slice('to'.length);
  }

  private assign(key: string, stem: string): void {
    const type = /^\p{Nd}/u.test(stem) ? claim(`Schema${stem}`, this.taken) : stem;
    this.names.set(key, { type, mapper: `to${stem}` });
  }
}
