import { actionsOf, type PresenceActions } from '../../../plan/questions/presence';
import { traitsOf } from '../../../plan/questions/traits';
import type { Node, Presence, PresenceNode, Resolve } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { isBlank } from '../../../engines/closures/blank';
import { unlessPromise } from '../../../engines/closures/promise';

function linkPresence(node: PresenceNode, resolve: Resolve): Run {
  const { blankIsNull, makeDefault, countsAsBlank = isBlank } = node;
  const step = resolve(node.step);
  const runs: Record<PresenceActions['ifNull'], Run> = {
    step,
    default: (_, state) => unlessPromise(makeDefault?.(), state),
    omit: () => undefined,
    keep: () => null,
    refuse: node.refuseNull!,
  };
  const { ifMissing, ifNull } = actionsOf(node);
  const onMissing = runs[ifMissing];
  const onNull = runs[ifNull];

  return (value, state) => {
    if (value === undefined) return onMissing(value, state);
    return value === null || (blankIsNull && countsAsBlank(value))
      ? onNull(value, state)
      : step(value, state);
  };
}

/** Merges nested `optional`, `nullable` and `withDefault` into one node, so their order does not matter. */
export function presenceNode(step: Node, presence: Presence): Node {
  const acceptsMissing = step.acceptsMissing || presence.omitsMissing || !!presence.makeDefault;
  return step.kind === 'presence'
    ? { ...presence, ...step, acceptsMissing }
    : {
        kind: 'presence',
        ...traitsOf(step),
        ...presence,
        acceptsMissing,
        step,
        link: linkPresence,
      };
}
