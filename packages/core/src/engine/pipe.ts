import type { PipeNode, Resolve } from '../plan/nodes';
import { mayBeAbsent } from '../plan/presence';
import { failWithPartial } from './fail';
import { FAILED, type Run } from './state';

export function linkPipe({ steps }: PipeNode, resolve: Resolve): Run {
  const stages = steps.map((step, index) => ({
    run: resolve(step),
    skipsAbsent: !step.takesMissing && steps.slice(0, index).some(mayBeAbsent),
    isLast: index === steps.length - 1,
  }));

  return (value, state) => {
    for (const { run, skipsAbsent, isLast } of stages) {
      if (value === undefined && skipsAbsent) continue;
      value = run(value, state);
      // What an earlier step mapped is not yet in the result's shape, and may hold what the next
      // would have removed.
      if (value === FAILED) return isLast ? FAILED : failWithPartial(state, undefined);
    }
    return value;
  };
}
