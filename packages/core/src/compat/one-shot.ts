import { withKeysExcluded } from '../plan/questions/other-keys';
import type { Node } from '../plan/nodes';
import { createState } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { toResult } from '../engines/closures/fail';
import { linkPlan } from '../engines/closures/link';
import type { SafeResult } from '../types/mapper';

/**
 * Runs a plan that lives for one call. Its template may be new or changed on the next, so nothing
 * is cached, and it runs as closures: generating code would cost more than it saves.
 */
export function oneShot(plan: Node): (source: unknown, context?: unknown) => SafeResult<unknown> {
  const run = linkPlan(withKeysExcluded(plan));
  return (source, context) => {
    const state = createState(context);
    return toResult(attempt(run, source, state), state);
  };
}
