import { createState } from '../plan/run';
import { readList, type Items } from '../engines/closures/list';

/** A list that ends within this many items is loaded together with the other lists of its body. */
const READ_AHEAD = 1000;

/** Returns the items as an array, or as an iterator if the list is long and may be infinite. */
export function readAhead(list: Iterable<unknown>): Items {
  const iterator = readList(list, createState()) as Items;
  if (Array.isArray(iterator)) return [...iterator];
  const first: unknown[] = [];
  while (first.length <= READ_AHEAD) {
    const next = iterator.next();
    if (next.done) return first;
    first.push(next.value);
  }
  return (function* () {
    try {
      yield* first;
      yield* iterator;
    } finally {
      iterator.return();
    }
  })();
}
