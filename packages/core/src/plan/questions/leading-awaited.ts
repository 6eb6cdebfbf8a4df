import type { AwaitedNode, Node } from '../nodes';
import { hasRole } from './roles';

/** The leading `awaited` step, if there is one. The node's input may then be a promise. */
export function leadingAwaited(node: Node): AwaitedNode | undefined {
  if (node.kind === 'awaited') return node;
  if (node.kind === 'pipe') return leadingAwaited(node.steps[0]);
  if (node.kind === 'either')
    return node.steps.every(leadingAwaited) ? leadingAwaited(node.steps[0]!) : undefined;
  return hasRole(node, 'decorator') ? leadingAwaited(node.step) : undefined;
}

/** The `awaited` step in `next` that receives the promise that the function `step` may return. */
export function followingAwaited(step: Node, next: Node | undefined): AwaitedNode | undefined {
  return step.kind === 'call' && next ? leadingAwaited(next) : undefined;
}
