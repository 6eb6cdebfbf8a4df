import type { Shared } from '../../../plan/run';
import { isObject, isPlainObject } from '../../../engines/closures/property';
import { instanceText } from '../../converters/convert/instance-text';

/**
 * Whether two items are deeply equal. Each distinct value gets an id, which avoids comparing pairs.
 * Recursion levels share the ids, so that nested values are visited only once.
 */
export function hasRepeats(items: readonly unknown[], shared: Shared = {}): boolean {
  const ids = (shared.ids ??= new Map());

  const idOf = (value: unknown): number => {
    // Assign an id before visiting the children, so that cycles terminate.
    if (!ids.has(value) && ids.set(value, ids.size) && isObject(value)) {
      const text = instanceText(value);
      const parts = text
        ? [idOf(text)]
        : Object.keys(value)
            .sort()
            .map((key) => `${idOf(key)},${idOf(value[key])}`);
      // An instance with no visible content, such as a Map, equals only itself. Content ids are
      // negative, so that they cannot collide with the id of a string in the data.
      if (parts.length || Array.isArray(value) || isPlainObject(value))
        ids.set(value, ~idOf(`${Array.isArray(value)},${parts}`));
    }
    return ids.get(value)!;
  };

  return items.length > 1 && items.length > new Set(items.map(idOf)).size;
}
