import { hasRole } from '../../../plan/questions/roles';
import type { Node } from '../../../plan/nodes';
import { stepsOf } from '../../../plan/rewrite';

/** Whether the step may return its whole input, without naming any of its keys. */
export function isOpaque(node: Node): boolean {
  return node.kind === 'convert'
    ? node.name === 'json' || node.name === 'split'
    : hasRole(node, 'opaque');
}

/**
 * The steps that destructure or convert the input of `node`, looking through wrappers, unions and
 * `lazy`. In a pipe, opaque steps are ignored if another step, such as a template, limits the output.
 */
export function consumersOf(node: Node, around: readonly Node[] = []): Node[] {
  if (around.includes(node)) return [];
  if (hasRole(node, 'splitter')) return [node];
  const parts = stepsOf(node).map((step) => consumersOf(step, [...around, node]));
  if (!parts.length) return [node];
  const selective = node.kind === 'pipe' ? parts.filter((part) => !part.every(isOpaque)) : [];
  const inner = (selective.length ? selective : parts).flat();
  return [...new Set('path' in node ? [node, ...inner] : inner)];
}

/** The steps that receive the items of a list nested `depth` levels deep. */
export function itemStepsOf(node: Node, depth: number): Node[] {
  if (!depth) return [node];
  return consumersOf(node)
    .flatMap((step) => (isOpaque(step) || step.kind === 'convert' ? step : stepsOf(step)))
    .flatMap((step) => itemStepsOf(step, depth - 1));
}

/** Whether a key inside the input may reach the result, though no template names it. */
export function copiesUnnamedKeys(node: Node): boolean {
  const steps = new Set([node]);
  for (const step of steps) {
    for (const consumer of consumersOf(step)) {
      if (isOpaque(consumer)) return true;
      if (consumer.kind !== 'object') for (const inner of stepsOf(consumer)) steps.add(inner);
    }
  }
  return false;
}
