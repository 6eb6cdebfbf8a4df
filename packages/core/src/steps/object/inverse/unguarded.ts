import type { GuardedPlace } from '../../../plan/questions/guarded-places';
import type { Node } from '../../../plan/nodes';
import { callNode } from '../../combinators/call/call';
import { pipeNode } from '../../combinators/pipe/node';
import { allows } from '../written-field';
import { without } from './merge';

/** Removes from the output of `step` each path that the current context may not write. */
export function leavingGuarded(step: Node, places: readonly GuardedPlace[]): Node {
  if (!places.length) return step;
  const leaveOut = (part: unknown, context: unknown): unknown =>
    places.reduce(
      (rest, { keys, guard }) => (allows(guard, context) ? rest : without(rest, keys)),
      part,
    );
  // `null` goes through `leaveOut` too, as it would clear the guarded places.
  return pipeNode([step, callNode(leaveOut)]);
}
