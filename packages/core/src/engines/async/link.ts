import { standsForLoaded } from '../../plan/questions/gives-loaded';
import { findWaiting } from '../../plan/questions/waits';
import type { Kind, Node, NodeOf, Resolve } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { linkNode, resolverOf } from '../closures/link';
import { linkAsyncAwaited } from '../../steps/combinators/awaited/async';
import { linkAsyncEach } from '../../steps/combinators/each/async';
import { linkAsyncEither } from '../../steps/combinators/either/async';
import { linkAsyncFallback } from '../../steps/combinators/fallback/async';
import { linkAsyncLazy } from '../../steps/combinators/lazy/async';
import { linkAsyncLoad } from '../../steps/combinators/load/async';
import { linkAsyncObject } from '../../steps/object/async/object';
import { linkAsyncPipe } from '../../steps/combinators/pipe/async';
import { linkAsyncPresence } from '../../steps/combinators/presence/async';
import { linkAsyncRecord } from '../../steps/combinators/record/async';
import { linkAsyncTuple } from '../../steps/combinators/tuple/async';
import { linkAsyncRedacted } from '../../steps/combinators/wrapper/async';
import { markingLoaded } from './pending/loaded-values';
import type { LinkWaiting, WaitingLinker } from './pending/state';

/** For a node that does no work after its inner step: its closure passes a `Pending` on unchanged. */
const asClosure: LinkWaiting<Node> = (node, { resolve }) => linkNode(node, resolve);

const LINKS: { readonly [Of in Kind]: LinkWaiting<NodeOf<Of>> } = {
  annotated: asClosure,
  awaited: linkAsyncAwaited,
  bound: asClosure,
  call: asClosure,
  check: asClosure,
  codec: asClosure,
  convert: asClosure,
  copy: asClosure,
  each: linkAsyncEach,
  either: linkAsyncEither,
  fallback: linkAsyncFallback,
  lazy: linkAsyncLazy,
  load: linkAsyncLoad,
  named: asClosure,
  object: linkAsyncObject,
  otherKeys: asClosure,
  pipe: linkAsyncPipe,
  presence: linkAsyncPresence,
  record: linkAsyncRecord,
  redacted: linkAsyncRedacted,
  schema: asClosure,
  tuple: linkAsyncTuple,
  variant: asClosure,
  when: asClosure,
};

export const linkWaitingNode: LinkWaiting<Node> = (node, linker) =>
  (LINKS[node.kind] as LinkWaiting<Node>)(node, linker);

/**
 * Turns an async plan into a function that needs a `WaitingState` and may return a `Pending`. Its
 * synchronous parts are built by `linkSync`.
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
  // A patch replaces a loaded value whole, so the values nested in it need no mark.
  const insideLoaded = linkerOf(link);
  return linkerOf((node, linker) =>
    standsForLoaded(node) ? markingLoaded(link(node, insideLoaded)) : link(node, linker),
  ).resolve(plan);
}
