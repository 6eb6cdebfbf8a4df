import type { Node } from '../plan/nodes';
import { parseStep } from '../template/parse';
import type { AnyStep } from '../types/rule';
import { ownerOf } from './prepare';

function childrenOf(node: Node): readonly (Node | undefined)[] {
  if (node.kind === 'object')
    return node.fields.map((field) => ('step' in field ? field.step : undefined));
  if (node.kind === 'variant') return [...node.cases.values(), node.otherwise];
  if (node.kind === 'when') return [node.matched, node.otherwise];
  if (node.kind === 'lazy') return [node.target()];
  return 'steps' in node ? node.steps : 'step' in node ? [node.step] : [];
}

/** A `lazy` step that makes a new mapper on each call has a plan without end. */
const MAX_NODES = 100_000;

/**
 * Whether a step has a `visibleIf` at any depth, so that its result may differ by viewer.
 *
 * @example
 * const cacheKey = hasGuards(toUser) ? `${viewer.id} ${url}` : url;
 */
export function hasGuards(step: AnyStep): boolean {
  const nodes = new Set([parseStep(ownerOf(step) ?? step, { at: [], options: {} })]);
  for (const node of nodes) {
    if (node.kind === 'object' && node.fields.some((field) => field.isVisible)) return true;
    if (nodes.size > MAX_NODES) break;
    for (const child of childrenOf(node)) if (child) nodes.add(child);
  }
  return false;
}
