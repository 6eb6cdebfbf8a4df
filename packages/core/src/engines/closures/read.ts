import { formatPath, quote } from '../../errors/format';
import type { Key } from '../../errors/issue';
import { nearKey } from '../../errors/near-key';
import type { Path } from '../../plan/path';
import type { Run, State } from '../../plan/run';
import { dataKeysOf } from './data-keys';
import { failMissing, MISSING } from './fail';
import { mapList } from './list';
import { settled } from './promise';
import { isObject, readKey, readKeys } from './property';

/** The keys of the objects that were searched for a hint. Listing them anew for each field is slow. */
export type KeyLists = Map<unknown, string[]>;

/** A hint is not worth a search through more keys than any real record has. */
const HINT_KEYS = 1000;

/** Says that `keys` lead nowhere, with the value that is `null` or a key that comes close. */
export function whyMissing(
  source: unknown,
  keys: readonly Key[],
  lists: KeyLists = new Map(),
): string {
  let parent = source;
  let depth = 0;
  try {
    for (; depth < keys.length; depth++) {
      const child = readKey(parent, keys[depth]!);
      if (child === null) return `${MISSING}; "${formatPath(keys.slice(0, depth + 1))}" is null`;
      if (child === undefined || depth === keys.length - 1) break;
      parent = child;
    }
    // Listing the keys of an array or a buffer costs much and suggests nothing.
    if (!lists.has(parent) && isObject(parent) && !(Symbol.iterator in parent)) {
      lists.set(parent, dataKeysOf(parent).slice(0, HINT_KEYS));
    }
    const near = nearKey(String(keys[depth] ?? ''), lists.get(parent) ?? []);
    if (near) return `${MISSING}; the source has ${quote(near)}`;
  } catch {
    // A getter or a proxy threw. The issue stands without its hint.
  }
  return MISSING;
}

/** Reads the part of a path after `[*]` from one item. */
export function linkItem(items: Path): Run {
  const read = linkPath(items);
  return (item, state) => requireAt(read(item, state), state, items);
}

/** Gives the value at `path`, or `undefined`. Its issues hold list indexes only, for now. */
export function linkPath({ keys, items }: Path): Run {
  const readItem = items && linkItem(items);
  return (source, state) => {
    const list = readKeys(source, keys);
    if (!readItem) return list;
    return list == null ? undefined : mapList(list, state, readItem, true);
  };
}

/** Applies a path's own `?`, where no step does: after `[*]` and among several paths. */
export function requireAt(value: unknown, state: State, path: Path): unknown {
  if (value === undefined && !path.omitsMissing) return failMissing(state);
  return value === null && path.omitsNull ? undefined : value;
}

/** As `readKeys`, but a parent that is `null` clears all that is under it (RFC 7396). */
export function readSent(source: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) {
    source = settled(readKey(source, key));
    if (source === null) break;
  }
  return source;
}
