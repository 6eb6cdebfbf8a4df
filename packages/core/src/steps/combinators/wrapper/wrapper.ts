import { traitsOf } from '../../../plan/questions/traits';
import type { AwaitedNode, BaseNode, Node, Resolve, WrapperNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { runWith, type RunSettings } from '../../../engines/closures/settings';

type Wrapping<Wrapper = Exclude<WrapperNode, AwaitedNode>> = Wrapper extends WrapperNode
  ? Omit<Wrapper, keyof BaseNode | 'isWrapper' | 'step'>
  : never;

/** Wraps `step`. With `settings`, the step runs on a copy of the state that has them. */
export function wrap(step: Node, wrapping: Wrapping, settings?: RunSettings): Node {
  const link = (node: WrapperNode, resolve: Resolve): Run =>
    settings ? runWith(settings, resolve(node.step)) : resolve(node.step);
  return { ...wrapping, ...traitsOf(step), isWrapper: true, step, link };
}

export function redactedNode(step: Node): Node {
  return wrap(step, { kind: 'redacted' }, { redact: true });
}

export function boundNode(step: Node, context: unknown): Node {
  return wrap(step, { kind: 'bound', context }, { context });
}
