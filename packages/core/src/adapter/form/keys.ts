import { childrenOf, firstSegment, isIndex, isTree, type Entry } from './entries';
import type { Shape } from './shape';

// Decides which key of an object an entry belongs to.

/** The entry's name, as seen from the current place: `[a][b]` and `.a[b]` are both `a[b]`. */
export function localName({ rest }: Entry): string {
  const segment = rest.startsWith('[') && firstSegment(rest);
  return segment ? segment.join('') : rest.slice(1);
}

/** Whether the plan names what `rest` starts with. A dot is otherwise part of a name. */
export function expects(shape: Shape, rest: string): boolean {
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
