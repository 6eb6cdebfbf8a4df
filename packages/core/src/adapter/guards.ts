import { someNode } from '../analysis/search';
import { parsePlan } from '../parse/parse';
import type { AnyStep } from '../types/rule';
import { ownerOf } from './prepare';

/**
 * Whether a step has a `visibleIf` at any depth, so that its result may differ by viewer.
 *
 * @example
 * const cacheKey = hasGuards(toUser) ? `${viewer.id} ${url}` : url;
 */
export function hasGuards(step: AnyStep): boolean {
  return someNode(
    parsePlan(ownerOf(step) ?? step),
    (node) => node.kind === 'object' && node.fields.some((field) => field.isVisible),
  );
}
