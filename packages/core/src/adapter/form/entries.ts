import { isPlainObject } from '../../engines/closures/property';

/** One name of a form, on its way to its place. Its value may be a tree that a parser has nested. */
export interface Entry {
  /** The whole name, as the client sent it. */
  readonly name: string;
  /** The part of the name below the current place, such as `[0][id]` or `.min`. */
  readonly rest: string;
  readonly value: unknown;
}

const SEGMENT = /^(?:\[(.*?)\](?=[[.]|$)|\.([^[.]+))/s;
const INDEX = /^(?:0|[1-9]\d*)$/;
/** Past its depth, `qs` keeps the remaining brackets as one key. */
const UNPARSED = /^\[.*\]$/s;

/** Splits `[a][b]` or `.a[b]` into the key `a` and the rest. */
export function firstSegment(rest: string): readonly [key: string, rest: string] | undefined {
  const match = SEGMENT.exec(rest);
  return match ? [match[1] ?? match[2]!, rest.slice(match[0].length)] : undefined;
}

export function isIndex(key: string): boolean {
  return INDEX.test(key);
}

/** Whether the entry continues with `[]` or an index. */
export function isItem({ rest }: Entry): boolean {
  const key = firstSegment(rest)?.[0];
  return key !== undefined && (!key || isIndex(key));
}

/** Any other object, such as an uploaded file, is a single value. */
export function isTree(value: unknown): value is object {
  return (Array.isArray(value) || isPlainObject(value)) && Object.keys(value).length > 0;
}

/** One entry for each key of the entry's value. The holes of a sparse array cost nothing. */
export function childrenOf({ name, rest, value }: Entry): Entry[] {
  return Object.entries(value as object).map(([key, child]) => {
    const segment = UNPARSED.test(key) ? key : `[${key}]`;
    return { name: name + segment, rest: rest + segment, value: child };
  });
}

/** Undoes a parser's nesting. A list of single values stays whole, as for a repeated name. */
export function flatten(entry: Entry): Entry[] {
  const leaves: Entry[] = [];
  const seen = new Set<unknown>();
  const queue = [entry];
  for (const next of queue) {
    const { value } = next;
    const isNested = isTree(value) && (!Array.isArray(value) || Object.values(value).some(isTree));
    if (!isNested || seen.has(value)) leaves.push(next);
    else for (const child of childrenOf(next)) queue.push(child);
    seen.add(value);
  }
  return leaves;
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
