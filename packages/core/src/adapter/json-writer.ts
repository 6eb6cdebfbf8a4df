import { resultWriterOf } from '../stringify/result-writer';
import { ownerOf } from '../mapper/methods';
import { parsePlan } from '../parse/parse';
import type { AnyStep } from '../types/rule';

/**
 * A `JSON.stringify` that is quick for what this step gives: one record, a list of them, or an
 * envelope around those. It gives the same text for any other value, so the body may have been
 * changed since it was mapped. A `bigint` is written as decimal text.
 *
 * @example
 * const write = jsonWriter(toUser);
 * write({ items: toUser.many(rows), total: 2 });
 */
export function jsonWriter(step: AnyStep): (body: unknown) => string | undefined {
  return resultWriterOf(parsePlan(ownerOf(step) ?? step));
}
