import type { Node } from '../plan/nodes';
import { stepsOf } from '../plan/rewrite';

/** Whether what the step gives may come from a loader, and so says nothing about the step's input. */
export function givesLoaded(node: Node): boolean {
  if (node.kind === 'object' || node.kind === 'lazy') return false;
  return node.kind === 'load' || stepsOf(node).some(givesLoaded);
}

/** The steps of a pipe that see the source: all up to the first that loads. */
export function stepsUpToLoad(steps: readonly Node[]): readonly Node[] {
  const index = steps.findIndex(givesLoaded);
  return index < 0 ? steps : steps.slice(0, index + 1);
}
