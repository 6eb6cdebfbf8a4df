import type { Operation, Property, Schema, Spec } from '../spec/model';
import { reachedFrom } from '../spec/walk';
import type { MarkedProperty } from './sides/side';
import type { Warn } from './warnings';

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
  // Joining "1.5" would make it another number.
  if (!words.length || /^\d+$/.test(words.join(''))) return key;
  return (/^[_$]*/.exec(key)?.[0] ?? '') + words.join('');
}

function pascalCase(name: string): string {
  const isConstant = name.includes('_') && name === name.toUpperCase();
  const words = (isConstant ? name.toLowerCase() : name).match(WORDS) ?? ['Schema'];
  return words.map(capitalize).join('');
}

/** Takes `wish`, or the first numbered form of it that is free. */
export function claim(wish: string, taken: Set<string>): string {
  let name = wish;
  for (let count = 2; taken.has(name); count++) name = `${wish}${count}`;
  taken.add(name);
  return name;
}

export type Field = MarkedProperty & { name: string };

/** Names properties in camelCase. Those that would share a name keep their own spelling. */
export function fieldsOf(properties: Property[]): Field[] {
  const wishes = properties.map(({ key }) => camelCase(key));
  const shared = new Set(wishes.filter((wish, index) => wishes.indexOf(wish) !== index));
  const taken = new Set(['__proto__']);
  return properties.map((property, index) => {
    const wish = wishes[index] as string;
    return { ...property, name: claim(shared.has(wish) ? property.key : wish, taken) };
  });
}

/** The key of the model that holds the source's undeclared keys. */
export const othersName = (fields: Field[]): string =>
  claim('additionalProperties', new Set(fields.map(({ name }) => name)));

export interface Names {
  type: string;
  mapper: string;
}

/** `listPets` is ListPets. Without an id, `GET /pets/{id}` is GetPetsById. */
export function operationName({ operationId, method, path }: Operation): string {
  if (operationId?.match(WORDS)) return pascalCase(operationId);
  return pascalCase(`${method} ${path.replaceAll('{', ' by ')}`);
}

const LISTED = /^#\/(components\/schemas|definitions)\/[^/]*$/;

/** Gives each declaration its names. Those of the spec's schemas are given first, so they never move. */
export class Namer {
  readonly names = new Map<string, Names>();
  private readonly taken: Set<string>;

  constructor(
    { schemas }: Spec,
    private readonly warn: Warn,
  ) {
    const placeOf = (name: string): string => (schemas.get(name) as Schema).place;
    const all = [...schemas.keys()];
    // A schema that only an operation leads to takes no name from the others.
    const reached = reachedFrom(
      schemas,
      all.filter((name) => LISTED.test(placeOf(name))),
    );
    const wishes = new Map(
      all.filter((name) => reached.has(name)).map((name) => [name, pascalCase(name)]),
    );
    // Of two that clash, one that is spelled so already wins.
    const owners = new Map<string, string>();
    for (const [name, wish] of wishes)
      if (!owners.has(wish) || name === wish) owners.set(wish, name);

    this.taken = new Set(owners.keys());
    for (const [name, wish] of wishes) {
      const given = owners.get(wish) === name ? wish : claim(wish, this.taken);
      if (given !== wish) {
        warn(placeOf(name), `"${owners.get(wish)}" is called ${wish} too, so this one is ${given}`);
      }
      this.give(name, given);
    }
    for (const name of all) if (!reached.has(name)) this.add(name, pascalCase(name), placeOf(name));
  }

  /** Names one more declaration. With a `place`, it warns if the name is taken. */
  add(key: string, wish: string, place?: string): void {
    const given = claim(wish, this.taken);
    if (given !== wish && place !== undefined) {
      this.warn(place, `the name ${wish} is taken, so this one is ${given}`);
    }
    this.give(key, given);
  }

  /** What follows "to" in the name of its mapper. */
  stemOf(key: string): string {
    return (this.names.get(key) as Names).mapper.slice('to'.length);
  }

  private give(key: string, stem: string): void {
    const type = /^\p{Nd}/u.test(stem) ? claim(`Schema${stem}`, this.taken) : stem;
    this.names.set(key, { type, mapper: `to${stem}` });
  }
}
