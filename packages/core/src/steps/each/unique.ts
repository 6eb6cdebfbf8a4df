import { isObject, isPlainObject } from '../../runtime/property';
import { instanceText } from '../convert/instance-text';

/** Whether two items have the same value. Each value gets a number once, so no pairs are compared. */
export function hasRepeats(items: readonly unknown[]): boolean {
  const ids = new Map<unknown, number>();
  const idsByContent = new Map<string, number>();

  const idOf = (value: unknown): number => {
    if (ids.has(value)) return ids.get(value)!;
    const id = ids.size;
    // Set before looking inside, so that a cycle ends here.
    ids.set(value, id);
    if (!isObject(value)) return id;
    const text = instanceText(value);
    const isArray = Array.isArray(value);
    const parts = text
      ? [idOf(text)]
      : Object.keys(value)
          .sort()
          .map((key) => [idOf(key), idOf(value[key])]);
    // An instance that shows nothing of its content, such as a Map, equals only itself.
    if (parts.length || isArray || isPlainObject(value)) {
      const content = `${isArray},${parts}`;
      if (!idsByContent.has(content)) idsByContent.set(content, id);
      ids.set(value, idsByContent.get(content)!);
    }
    return ids.get(value)!;
  };

  return new Set(items.map(idOf)).size < items.length;
}
