import { someNode } from '../plan/questions/search';
import { parsePlan } from '../parse/parse';
import type { Field } from '../plan/fields';
import type { AnyStep } from '../types/rule';
import { ownerOf } from './prepare';

function someField(step: AnyStep, test: (field: Field) => unknown): boolean {
  const plan = parsePlan(ownerOf(step) ?? step);
  return someNode(plan, (node) => node.kind === 'object' && node.fields.some(test));
}

/**
 * Whether a step has a `visibleIf` at any depth.
 *
 * @tier adapter
 * @example
 * const cacheKey = hasGuards(toUser) ? `${viewer.id} ${url}` : url;
 */
export function hasGuards(step: AnyStep): boolean {
  return someField(step, (field) => field.isVisible);
}

/**
 * Whether a step has a `visibleIf` or a `fromContext` at any depth, so that shared caches must not
 * store its result.
 *
 * @tier adapter
 * @example
 * if (variesByViewer(toUser)) res.setHeader('Cache-Control', 'private');
 */
export function variesByViewer(step: AnyStep): boolean {
  return someField(
    step,
    (field) => field.isVisible ?? (field.kind === 'read' && field.readsContext),
  );
}
