import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import type { AnyStep } from '../../types/rule';
import type { SourceReads } from './source-reads';
import { walkPlan } from './walk';

export interface ReadsOptions {
  /** How many levels a mapper that refers to itself is followed. Without it, none. */
  readonly depth?: number;
}

const trees = /* @__PURE__ */ new WeakMap<Node, Map<number, SourceReads>>();

/**
 * The tree of source paths that a mapper reads, in all its branches. It holds the key of a `load`,
 * but not what lies behind it, and no field that is `onRequest`. A mapper, and each copy that
 * `withContext` makes of it, always returns the same tree, so it can be the key of a cache.
 *
 * @example
 * const { keys } = readsOf(mapper({ id: integer, city: ['address.city', string] }));
 * [...keys.keys()]; // ['id', 'address']
 */
export function readsOf(mapper: AnyStep, { depth = 0 }: ReadsOptions = {}): SourceReads {
  if (!Number.isInteger(depth) || depth < 0 || depth > 512)
    throw new TypeError('depth must be a whole number from 0 to 512');
  const parsed = parsePlan(mapper);
  const plan = parsed.kind === 'bound' ? parsed.step : parsed;
  const byDepth = trees.get(plan) ?? new Map<number, SourceReads>();
  trees.set(plan, byDepth);
  if (!byDepth.has(depth)) byDepth.set(depth, walkPlan(plan, depth));
  return byDepth.get(depth)!;
}
