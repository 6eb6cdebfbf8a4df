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

/** Caches each object's keys for hints, since listing them again for every missing field is slow. */
export type KeyLists = Map<unknown, string[]>;

/** The most keys that are searched for a hint. */
const HINT_KEYS = 1000;

/** The message for a missing value, with a hint: the parent that is `null`, or a similar key. */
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

/** Reads the part of a path after `[*]` from one list item. */
export function linkItem(items: Path): Run {
  const read = linkPath(items);
  return (item, state) => requireAt(read(item, state), state, items);
}

/** Builds a reader of the path. Issues from it hold only list indexes; the caller adds the keys. */
export function linkPath({ keys, items }: Path): Run {
  const readItem = items && linkItem(items);
  return (source, state) => {
    const list = readKeys(source, keys);
    if (!readItem) return list;
    return list == null ? undefined : mapList(list, state, readItem, true);
  };
}

/** Applies a path's `?` where no step wraps the value: after `[*]`, and in a list of paths. */
export function requireAt(value: unknown, state: State, path: Path): unknown {
  if (value === undefined && !path.omitsMissing) return failMissing(state);
  return value === null && path.omitsNull ? undefined : value;
}

/** Like `readKeys`, but returns `null` under a `null` parent, as in JSON Merge Patch (RFC 7396). */
export function readSent(source: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) {
    source = settled(readKey(source, key));
    if (source === null) break;
  }
  return source;
}
