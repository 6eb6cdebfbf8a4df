import type { Key } from '../../../errors/issue';
import type { Path } from '../../../plan/path';

export const ANY_KEY = 0;
export const ANY_ITEM = 1;

/** One segment of a source path. An index is written as text. */
export type Hop = string | typeof ANY_KEY | typeof ANY_ITEM;

export type Route = readonly Hop[];

/** Which item a negative index means depends on the list. */
function hopOf(key: Key): Hop {
  return typeof key === 'number' && key < 0 ? ANY_ITEM : String(key);
}

export function routeOf({ keys, items }: Path): Route {
  return [...keys.map(hopOf), ...(items ? [ANY_ITEM, ...routeOf(items)] : [])] as Route;
}

/** How many lists the value of a path is nested in: one for each `[*]`. */
export function listDepthOf({ items }: Path): number {
  return items ? 1 + listDepthOf(items) : 0;
}

const isItem = (hop: Hop): boolean => hop === ANY_ITEM || /^\d+$/.test(String(hop));

/** Whether both hops may lead to the same value. */
export function overlap(one: Hop, other: Hop): boolean {
  if (one === other || one === ANY_KEY || other === ANY_KEY) return true;
  return (one === ANY_ITEM || other === ANY_ITEM) && isItem(one) && isItem(other);
}
