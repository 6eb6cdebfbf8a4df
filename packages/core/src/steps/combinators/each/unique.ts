import type { Shared } from '../../../plan/run';
import { isObject, isPlainObject } from '../../../engines/closures/property';
import { instanceText } from '../../converters/convert/instance-text';

/**
 * Whether two items have the same value. Each value gets a number once, so no pairs are compared.
 * The lists of one recursion share the numbers, or each level would look through all below it again.
 */
export function hasRepeats(items: readonly unknown[], shared: Shared = {}): boolean {
  const ids = (shared.ids ??= new Map());

  const idOf = (value: unknown): number => {
    // The value gets a number before its parts do, so that a cycle ends here.
    if (!ids.has(value) && ids.set(value, ids.size) && isObject(value)) {
      const text = instanceText(value);
      const parts = text
        ? [idOf(text)]
        : Object.keys(value)
            .sort()
            .map((key) => `${idOf(key)},${idOf(value[key])}`);
      // An instance that shows nothing of its content, such as a Map, equals only itself.
      // The number of a content is negative, so that no text in the data has the same.
      if (parts.length || Array.isArray(value) || isPlainObject(value))
        ids.set(value, ~idOf(`${Array.isArray(value)},${parts}`));
    }
    return ids.get(value)!;
  };

  return items.length > 1 && items.length > new Set(items.map(idOf)).size;
}
