import type { Node } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import { linkNode } from '../../closures/link';
import { Failure, outcomeOf, replay } from './failure';
import { after } from './pending';
import type { AsyncState } from './state';

/**
 * Makes a node async by running its inner step first. Once that has settled, the node's synchronous
 * closure runs with the recorded outcome in place of the step.
 */
export function afterStep(node: Node, run: Run): Run {
  let current: unknown;
  const decide = linkNode(node, () => (_, state) => replay(current, state));
  const finish = (outcome: unknown, state: State, value: unknown): unknown => {
    if (outcome instanceof Failure && (state as AsyncState).recursion?.isHalted)
      return outcome.report(state);
    current = outcome;
    const result = decide(value, state);
    current = undefined;
    return result;
  };
  return (value, state) => after(outcomeOf(run, value, state), state, finish, value);
}
