import { attempt } from '../engine/attempt';
import { toResult } from '../engine/fail';
import { linkPlan } from '../engine/link';
import { createState } from '../engine/state';
import type { Node } from '../plan/nodes';
import type { SafeResult } from '../types/mapper';

/**
 * Runs a plan that lives for one call. Its template may be new or changed on the next, so nothing
 * is cached, and it runs as closures: generating code would cost more than it saves.
 */
export function oneShot(plan: Node): (source: unknown, context?: unknown) => SafeResult<unknown> {
  const run = linkPlan(plan);
  return (source, context) => {
    const state = createState(context);
    return toResult(attempt(run, source, state), state);
  };
}
