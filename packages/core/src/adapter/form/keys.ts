import type { Fields } from '../../engines/closures/property';
import { childrenOf, firstSegment, flatten, isIndex, isItem, isTree, type Entry } from './entries';
import type { Shape } from './shape';

// Decides which key of an object an entry belongs to.

/** The entry's name, as seen from the current place: `[a][b]` and `.a[b]` are both `a[b]`. */
export function localName({ rest }: Entry): string {
  const segment = rest.startsWith('[') && firstSegment(rest);
  return segment ? segment.join('') : rest.slice(1);
}

/** Whether the plan names what `rest` starts with. A dot is otherwise part of a name. */
function expects(shape: Shape, rest: string): boolean {
  const key = firstSegment(rest)?.[0];
  if (key === undefined) return false;
  if (shape.isList && (!key || isIndex(key))) return true;
  return (
    shape.isDictionary || shape.isStrict || !!declaredKeyOf({ name: '', rest, value: 0 }, shape)
  );
}

/** The longest declared key that the name starts with, so a key with that very name wins. */
export function declaredKeyOf(entry: Entry, shape: Shape): [key: string, Entry] | undefined {
  const name = localName(entry);
  if (shape.declares(name)) return [name, { ...entry, rest: '' }];
  // A dot between brackets does not separate keys.
  const shortest = entry.rest.startsWith('[') ? (firstSegment(entry.rest)?.[0].length ?? 0) : 0;
  let found: string | undefined;
  for (const key of shape.keys) {
    if (key.length < (found?.length ?? shortest) || !name.startsWith(key)) continue;
    const rest = name.slice(key.length);
    if (rest.startsWith('[') ? firstSegment(rest) : expects(shape.at(key), rest)) found = key;
  }
  return found === undefined ? undefined : [found, { ...entry, rest: name.slice(found.length) }];
}

/** Restores a declared name such as `filter[owner]` or `ids[]`, where a parser has nested it. */
export function withBracketedNames(entry: Entry, shape: Shape): Entry[] {
  if (!shape.hasBracketedKeys || !isTree(entry.value)) return [entry];
  const name = localName(entry);
  if (Array.isArray(entry.value) && shape.declares(`${name}[]`) && !shape.declares(name)) {
    return [{ ...entry, name: `${entry.name}[]`, rest: `${entry.rest}[]` }];
  }
  const isPrefix = (key: string): boolean => key.startsWith(`${name}[`) && key !== `${name}[]`;
  return [...shape.keys].some(isPrefix)
    ? childrenOf(entry).flatMap((child) => withBracketedNames(child, shape))
    : [entry];
}

/** Whether a name starts with a declared key, and yet nothing under that key would read it. */
export function isStray(
  entry: Entry,
  shape: Shape,
  key: string,
  names: ReadonlySet<string>,
): boolean {
  if (!entry.rest || isItem(entry)) return false;
  const inner = shape.at(key);
  if (inner.isOpen || inner.isTemplate || inner.isList || expects(inner, entry.rest)) return false;
  // Beside `q=a`, `q[x]` is another name. So is `price[mni]`, if only `price.min` is read.
  return inner.isObject ? shape.isStrict : names.has(key);
}

/** Where undeclared names are reported, or read as text, they are the names that the client sent. */
export function unnested(entry: Entry, shape: Shape): Entry[] {
  if (!isTree(entry.value) || !(shape.isStrict || shape.isDictionary)) return [entry];
  const inner = shape.at(localName(entry));
  return inner.isOpen || inner.isList || inner.isObject ? [entry] : flatten(entry);
}

/** The key for a name that no rule declares, and the rest of that name. */
export function undeclaredKeyOf(
  entry: Entry,
  shape: Shape,
  parsed?: Fields,
): readonly [string, string] {
  const name = localName(entry);
  const [key, rest] = firstSegment(entry.rest) ?? [name, ''];
  if (!rest || shape.declares(key)) return [name, ''];
  const inner = shape.at(key);
  if (expects(inner, rest)) return [key, rest];
  if (!rest.startsWith('[') || !firstSegment(rest)) return [name, ''];
  const nests = parsed
    ? inner.isOpen && !Object.hasOwn(parsed, name)
    : !shape.isStrict || inner.isOpen;
  return nests ? [key, rest] : [name, ''];
}
