import { isObject } from '../../engines/closures/property';
import type { Key } from '../../errors/issue';
import { firstSegment, isIndex, isItem, isTree, type Entry } from './entries';
import type { Shape } from './shape';

// Decides which entries are the items of a list.

/** Where the plan does not say, `a[20]` starts a list and `a[2024]` is a key, as in `qs`. */
const MAX_LONE_INDEX = 20;

export const byIndex = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);

/** An index too large for a number stays text. */
export function indexKey(index: string): Key {
  return isIndex(index) && Number.isSafeInteger(Number(index)) ? Number(index) : index;
}

/** Multer makes a sparse array of `a[0]` and `a[9]`. */
function hasGaps(value: unknown): boolean {
  return Array.isArray(value) && Object.keys(value).length < value.length;
}

/** `qs` turns a list of more than 20 items into an object. */
export function isLongList(value: object): boolean {
  const keys = Object.keys(value);
  return keys.length > MAX_LONE_INDEX && keys.every((key, index) => key === String(index));
}

/** Whether the entries make a list rather than an object. The indexes decide only if the plan does not. */
export function holdsItems(entries: readonly Entry[], shape: Shape): boolean {
  if (!entries.every(isItem)) return false;
  if (shape.isList !== shape.isObject) return shape.isList;
  const indexes = new Set(entries.map(({ rest }) => Number(firstSegment(rest)![0])));
  return [...indexes].every((index) => index <= MAX_LONE_INDEX || index < indexes.size);
}

const isFile = (value: unknown): boolean =>
  isObject(value) && !Array.isArray(value) && !isTree(value);

/**
 * Whether a parser made this array from indexes, rather than from a repeated name. If so, the names
 * that it left flat join its items: beside `rows[0][title]`, Multer keeps the file `rows[0][scan]` apart.
 */
export function isNumbered(value: unknown, entries: readonly Entry[]): boolean {
  if (!Array.isArray(value)) return false;
  if (hasGaps(value)) return true;
  const numbered = entries.filter(({ rest }) => isIndex(firstSegment(rest)?.[0] ?? ''));
  if (!numbered.length || value.some(isFile)) return false;
  return value.some(isTree) || numbered.some((entry) => [entry.value].flat().some(isFile));
}
