import { resultWriterOf } from '../stringify/result-writer';
import { ownerOf } from '../mapper/methods';
import { parsePlan } from '../parse/parse';
import type { AnyStep } from '../types/rule';

/**
 * Returns a `JSON.stringify` that is optimized for this step's results: a record, a list, or an
 * envelope around either. Any other value is written correctly too, so the body may be changed
 * after mapping. A `bigint` becomes a decimal string.
 *
 * @tier adapter
 * @example
 * const write = jsonWriter(toUser);
 * write({ items: toUser.many(rows), total: 2 });
 */
export function jsonWriter(step: AnyStep): (body: unknown) => string | undefined {
  return resultWriterOf(parsePlan(ownerOf(step) ?? step));
}
