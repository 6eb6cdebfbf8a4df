import type { EitherNode, Node, Resolve } from '../../plan/nodes';
import type { Choose } from '../../plan/trials';
import { attempt } from '../../engines/closures/attempt';
import { isObject } from '../../engines/closures/property';
import type { SourceLocation } from './location';
import { probeOf } from './probe';
import type { Watcher } from './watcher';

interface SetAside {
  readonly watcher: Watcher;
  readonly reads: Map<Node, readonly SourceLocation[]>;
}

/** `bestFit` runs every branch and inspects the value. Only the chosen branches' reads count. */
export function countingChosen(node: EitherNode, resolve: Resolve): [EitherNode, Resolve] {
  const fit = node.fit!;
  const byValue = new WeakMap<object, SetAside>();

  const settingAside: Resolve = (step) => {
    const run = resolve(step);
    return (value, state) => {
      if (!isObject(value)) return run(value, state);
      const { watcher } = probeOf(state);
      const { mark } = watcher;
      const result = attempt(run, value, state);
      if (byValue.get(value)?.watcher !== watcher)
        byValue.set(value, { watcher, reads: new Map() });
      byValue.get(value)!.reads.set(step, watcher.forgetSince(mark));
      return result;
    };
  };

  const choose: Choose = (trials, source, shared) => {
    const aside = isObject(source) ? byValue.get(source) : undefined;
    if (!aside) return fit.choose(trials, source, shared);
    const { watcher, reads } = aside;
    const { mark } = watcher;
    const chosen = fit.choose(trials, source, shared);
    watcher.forgetSince(mark);
    for (const { step } of chosen) watcher.recall(reads.get(step) ?? []);
    return chosen;
  };
  return [{ ...node, fit: { ...fit, choose } }, settingAside];
}
