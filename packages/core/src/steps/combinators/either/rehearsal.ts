import { traitsOf } from '../../../plan/questions/traits';
import type { EitherNode, Node, Resolve } from '../../../plan/nodes';
import { FAILED, type Run } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { failWithPartial } from '../../../engines/closures/fail';

/**
 * In a recursion, every level would validate its whole subtree again. Running as an `either`
 * alternative turns on the cache of `lazy`, so each value is mapped once.
 */
export function rehearsing(run: Run): Run {
  return (value, state) => {
    if (!state.trail) return run(value, state);
    const outcomes = (state.trail.shared.rehearsed ??= []);
    const inner = { ...state, alternatives: 1, mayRetry: true, outcomes };
    const result = attempt(run, value, inner);
    state.halted = inner.halted;
    return result;
  };
}

function linkRehearsal({ steps }: EitherNode, resolve: Resolve): Run {
  const run = rehearsing(resolve(steps[0]!));
  return (value, state) =>
    run(value, state) === FAILED ? failWithPartial(state, undefined) : value;
}

export function isRehearsal({ link }: EitherNode): boolean {
  return link === linkRehearsal;
}

/** A dry run: reports the issues of `step`, but returns the input unchanged. */
export function rehearsal(step: Node): Node {
  return { kind: 'either', ...traitsOf(step), steps: [step], link: linkRehearsal };
}
