import type { PipeNode, Resolve } from '../plan/nodes';
import { skipsAbsent } from '../plan/presence';
import { failWithPartial } from './fail';
import { FAILED, isFailed, type Run } from './state';

export function linkPipe(node: PipeNode, resolve: Resolve): Run {
  const { steps } = node;
  const stages = steps.map((step, index) => ({
    run: resolve(step),
    skips: skipsAbsent(node, index),
    isLast: index === steps.length - 1,
  }));

  return (value, state) => {
    for (const { run, skips, isLast } of stages) {
      if (value === undefined && skips) continue;
      value = run(value, state);
      // What an earlier step mapped is not yet in the result's shape, and may hold what the next
      // would have removed.
      if (isFailed(value)) return isLast ? FAILED : failWithPartial(state, undefined);
    }
    return value;
  };
}
