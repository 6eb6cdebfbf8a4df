import type { Property, Spec, Warning } from '../spec/model';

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

export interface Field extends Property {
  name: string;
}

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

export interface Names {
  type: string;
  mapper: string;
}

/** The type and the mapper of each schema. Of two that clash, one that is spelled so already wins. */
export function nameSchemas(spec: Spec, warnings: Warning[]): Map<string, Names> {
  const wishes = new Map([...spec.schemas.keys()].map((name) => [name, pascalCase(name)]));
  const owners = new Map<string, string>();
  for (const [name, wish] of wishes) if (!owners.has(wish) || name === wish) owners.set(wish, name);

  const taken = new Set(owners.keys());
  const names = new Map<string, Names>();
  for (const [name, { place }] of spec.schemas) {
    const wish = wishes.get(name) as string;
    const given = owners.get(wish) === name ? wish : claim(wish, taken);
    if (given !== wish) {
      const message = `"${owners.get(wish)}" is called ${wish} too, so this one is ${given}`;
      warnings.push({ place, message });
    }
    const type = /^\p{Nd}/u.test(given) ? claim(`Schema${given}`, taken) : given;
    names.set(name, { type, mapper: `to${given}` });
  }
  return names;
}
