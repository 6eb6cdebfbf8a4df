import { traitsOf } from '../../plan/questions/traits';
import type { AnnotatedNode, Node, Resolve } from '../../plan/nodes';
import type { Run, State } from '../../plan/run';
import { runWith, type RunSettings } from '../../engines/closures/settings';

export interface Hook extends AnnotatedNode {
  readonly isHook: true;
}

export type LinkHook = (node: AnnotatedNode, resolve: Resolve) => Run;

/**
 * A wrapper whose `link` runs in every engine, and which schemas and other tools look through. It
 * must return the result of a step unread, since in an async mapper that may still be pending.
 */
export function hookNode(step: Node, link: LinkHook): Hook {
  return {
    kind: 'annotated',
    ...traitsOf(step),
    isWrapper: true,
    isHook: true,
    annotations: {},
    step,
    link,
  };
}

export function isHook(node: Node, link: LinkHook): node is Hook {
  return node.kind === 'annotated' && node.link === link;
}

/** Runs a step on a copy of the state. An async step keeps that copy until it is done. */
export function runOnCopy<Own extends State>(
  changes: Partial<Own>,
  run: Run,
  value: unknown,
  state: State,
): unknown {
  return runWith(changes as RunSettings, run)(value, state);
}
