import { isWrapper, type Node } from '../nodes';
import { stepsOf } from '../rewrite';
import { isCheck } from './checks';
import { hasRole } from './roles';
import { someNode } from './search';

/** Whether the step's result may come from a loader, and so have a shape unrelated to its input. */
export function returnsLoaded(node: Node): boolean {
  return someNode(node, ({ kind }) => kind === 'load', ['lazy', 'object']);
}

/** The steps of a pipe that work on source data: up to and including the first that loads. */
export function stepsUpToLoad(steps: readonly Node[]): readonly Node[] {
  const index = steps.findIndex(returnsLoaded);
  return index < 0 ? steps : steps.slice(0, index + 1);
}

/** Like `returnsLoaded`, but also looks into the target of a `lazy` step. */
function mayLoad(node: Node): boolean {
  if (node.kind === 'object') return false;
  if (node.kind !== 'lazy') return node.kind === 'load' || stepsOf(node).some(mayLoad);
  try {
    return returnsLoaded(node.target());
  } catch {
    // A malformed target is reported when a value reaches it.
    return false;
  }
}

export function endsInLoad(node: Node): boolean {
  if (node.kind === 'pipe') return endsInLoad(node.steps.at(-1)!);
  return isWrapper(node) ? endsInLoad(node.step) : node.kind === 'load';
}

/**
 * Whether every result of the step represents one whole loaded value: the value itself, what later
 * steps mapped it to, or its default. A dictionary of loaded values does not count.
 */
export function standsForLoaded(node: Node): boolean {
  if (hasRole(node, 'decorator')) return standsForLoaded(node.step);
  if (node.kind === 'either') return node.steps.every(standsForLoaded);
  if (node.kind !== 'pipe') return node.kind === 'load';
  const mapping = node.steps.filter((step) => !isCheck(step));
  return mapping.some(standsForLoaded) || mapping.slice(0, -1).some(mayLoad);
}
