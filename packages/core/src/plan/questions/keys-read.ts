import type { Node } from '../nodes';
import { isWholeSource, type Path } from '../path';

type Keys = readonly string[] | undefined;

/** The source keys that `step` at `path` reads; `undefined` when it may be any of them. */
export function keysReadAt(path: Path, step?: Node): Keys {
  const [key] = path.keys;
  if (isWholeSource(path)) return step?.keysRead;
  return key === undefined || (typeof key === 'number' && key < 0) ? undefined : [String(key)];
}

export function allKeys(lists: readonly Keys[]): Keys {
  return lists.includes(undefined) ? undefined : [...new Set(lists.flat() as string[])];
}
