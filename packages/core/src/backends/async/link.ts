import { standsForLoaded } from '../../analysis/gives-loaded';
import { findWaiting } from '../../analysis/waits';
import type { Kind, Node, NodeOf, Resolve } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { linkNode, resolverOf } from '../../runtime/link';
import { waitAwaited } from '../../steps/awaited/wait';
import { waitEach } from '../../steps/each/wait';
import { waitEither } from '../../steps/either/wait';
import { waitFallback } from '../../steps/fallback/wait';
import { waitLazy } from '../../steps/lazy/wait';
import { waitLoad } from '../../steps/load/wait';
import { waitObject } from '../../steps/object/wait/object';
import { waitPipe } from '../../steps/pipe/wait';
import { waitPresence } from '../../steps/presence/wait';
import { waitRecord } from '../../steps/record/wait';
import { waitTuple } from '../../steps/tuple/wait';
import { waitRedacted } from '../../steps/wrapper/wait';
import { markingLoaded } from '../../waiting/loaded-values';
import type { LinkWaiting, WaitingLinker } from '../../waiting/state';

/** For a node that does nothing after its step, if it has one: its closure hands a `Pending` on like any result. */
const asClosure: LinkWaiting<Node> = (node, { resolve }) => linkNode(node, resolve);

const LINKS: { readonly [Of in Kind]: LinkWaiting<NodeOf<Of>> } = {
  annotated: asClosure,
  awaited: waitAwaited,
  bound: asClosure,
  call: asClosure,
  check: asClosure,
  codec: asClosure,
  convert: asClosure,
  copy: asClosure,
  each: waitEach,
  either: waitEither,
  fallback: waitFallback,
  lazy: waitLazy,
  load: waitLoad,
  named: asClosure,
  object: waitObject,
  otherKeys: asClosure,
  pipe: waitPipe,
  presence: waitPresence,
  record: waitRecord,
  redacted: waitRedacted,
  schema: asClosure,
  tuple: waitTuple,
  variant: asClosure,
  when: asClosure,
};

export const linkWaitingNode: LinkWaiting<Node> = (node, linker) =>
  (LINKS[node.kind] as LinkWaiting<Node>)(node, linker);

/**
 * Turns a plan that waits into a function, which needs a `WaitingState` and may give a `Pending`.
 * The parts that do not wait go to `linkSync`.
 */
export function linkWaitingPlan(plan: Node, linkSync: Resolve, link = linkWaitingNode): Run {
  const resolveSync = resolverOf(linkSync);
  const waits = (node: Node): boolean => !!findWaiting(node);
  const linkerOf = (linkWaiting: LinkWaiting<Node>): WaitingLinker => {
    const resolve = resolverOf((node) =>
      waits(node) ? linkWaiting(node, linker) : resolveSync(node),
    );
    const linker: WaitingLinker = { resolve, resolveSync, waits };
    return linker;
  };
  // A loaded value is replaced whole, so nothing inside it needs a mark of its own.
  const insideLoaded = linkerOf(link);
  return linkerOf((node, linker) =>
    standsForLoaded(node) ? markingLoaded(link(node, insideLoaded)) : link(node, linker),
  ).resolve(plan);
}
