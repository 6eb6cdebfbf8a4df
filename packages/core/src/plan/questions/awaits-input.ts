import { isWrapper, type AwaitedNode, type Node } from '../nodes';

/** The `awaited` step that is the first to look at the input of `node`, so that it may be a promise. */
export function inputAwaiter(node: Node): AwaitedNode | undefined {
  if (node.kind === 'awaited') return node;
  if (node.kind === 'pipe') return inputAwaiter(node.steps[0]);
  if (node.kind === 'either')
    return node.steps.every(inputAwaiter) ? inputAwaiter(node.steps[0]!) : undefined;
  return isWrapper(node) || node.kind === 'presence' || node.kind === 'fallback'
    ? inputAwaiter(node.step)
    : undefined;
}
