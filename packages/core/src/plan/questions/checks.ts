import { isWrapper, type Node, type PipeNode } from '../nodes';
import { hasRole } from './roles';

export const unwrapped = (node: Node): Node => (isWrapper(node) ? unwrapped(node.step) : node);

export const isCheck = (node: Node): boolean => unwrapped(node).kind === 'check';

/** The one step of a pipe that maps the value, if all the others only check it. */
export function checkedStep({ steps }: PipeNode): Node | undefined {
  const mapping = steps.filter((step) => !isCheck(step));
  return mapping.length === 1 ? mapping[0] : undefined;
}

/** Whether a patch may contain only some keys of this step's result. Other values are replaced whole. */
export function isMerged(node: Node): boolean {
  if (hasRole(node, 'decorator')) return isMerged(node.step);
  if (node.kind === 'pipe') {
    const step = checkedStep(node);
    return !!step && isMerged(step);
  }
  return hasRole(node, 'merged');
}
