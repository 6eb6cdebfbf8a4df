import { standsForLoaded } from '../../plan/questions/returns-loaded';
import { findAsyncNode } from '../../plan/questions/find-async-node';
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
import type { LinkAsync, AsyncLinker } from './pending/state';

/** For a node that does no work after its inner step: its closure passes a `Pending` on unchanged. */
const asClosure: LinkAsync<Node> = (node, { resolve }) => linkNode(node, resolve);

const LINKS: { readonly [Of in Kind]: LinkAsync<NodeOf<Of>> } = {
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

export const linkAsyncNode: LinkAsync<Node> = (node, linker) =>
  (LINKS[node.kind] as LinkAsync<Node>)(node, linker);

/**
 * Turns an async plan into a function that needs a `AsyncState` and may return a `Pending`. Its
 * synchronous parts are built by `linkSync`.
 */
export function linkAsyncPlan(plan: Node, linkSync: Resolve, link = linkAsyncNode): Run {
  const resolveSync = resolverOf(linkSync);
  const isAsync = (node: Node): boolean => !!findAsyncNode(node);
  const linkerOf = (linkAsync: LinkAsync<Node>): AsyncLinker => {
    const resolve = resolverOf((node) =>
      isAsync(node) ? linkAsync(node, linker) : resolveSync(node),
    );
    const linker: AsyncLinker = { resolve, resolveSync, isAsync };
    return linker;
  };
  // A patch replaces a loaded value whole, so the values nested in it need no mark.
  const insideLoaded = linkerOf(link);
  return linkerOf((node, linker) =>
    standsForLoaded(node) ? markingLoaded(link(node, insideLoaded)) : link(node, linker),
  ).resolve(plan);
}
