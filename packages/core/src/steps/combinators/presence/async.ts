import { leadingAwaited } from '../../../plan/questions/leading-awaited';
import { actionsOf, headOf } from '../../../plan/questions/presence';
import { endsInLoad } from '../../../plan/questions/returns-loaded';
import type { PresenceNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { linkNode } from '../../../engines/closures/link';
import { awaitingInput } from '../../../engines/async/pending/input';
import { NO_RESULT } from '../../../engines/async/pending/no-result';
import { after, Pending } from '../../../engines/async/pending/pending';
import type { LinkAsync } from '../../../engines/async/pending/state';

/** Makes `withDefault(loader, 0)` cover a key with no result, as well as a missing key. */
function coveringResult(node: PresenceNode, run: Run): Run {
  const coversMissing = actionsOf(node).ifMissing !== 'step';
  const cover = linkNode({ ...node, blankIsNull: false, refuseNull: undefined }, () => Pending.of);
  const finish: Run = (outcome, state) =>
    cover(outcome === NO_RESULT && coversMissing ? undefined : outcome, state);
  return (key, state) => {
    const result = run(key, state);
    return result instanceof Pending ? after(result, state, finish) : result;
  };
}

export const linkAsyncPresence: LinkAsync<PresenceNode> = (node, { resolve }) => {
  const presence = linkNode(node, resolve);
  const run = endsInLoad(node.step) ? coveringResult(node, presence) : presence;
  // `optional(awaited(step))` tests the resolved value, but a `fallback` must see a rejection itself.
  return leadingAwaited(node.step) && headOf(node.step).kind !== 'fallback'
    ? awaitingInput(node, run)
    : run;
};
