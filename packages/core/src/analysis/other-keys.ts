import type { Field, ReadField } from '../plan/fields';
import type { Node, OtherKeysNode } from '../plan/nodes';
import { isWholeSource } from '../plan/path';
import { stepsOf } from '../plan/rewrite';
import { coreOf } from './presence';

export function readsWholeSource(field: Field): field is ReadField {
  return field.kind === 'read' && field.paths.some(isWholeSource);
}

/** The steps right inside `node` that are handed its own input. The target of `lazy` may not exist yet. */
export function stepsOverInput(node: Node): readonly Node[] {
  if (node.kind === 'object') return node.fields.filter(readsWholeSource).map(({ step }) => step);
  if (node.kind === 'pipe') {
    // Checks hand their input on, up to the first step that changes it.
    const changing = node.steps.findIndex((step) => !/check|copy/.test(coreOf(step).kind));
    return changing < 0 ? node.steps : node.steps.slice(0, changing + 1);
  }
  return /each|lazy|otherKeys|record|tuple/.test(node.kind) ? [] : stepsOf(node);
}

/** An `otherKeys` that is handed the input of `node`. A node that lists the keys it reads has none. */
export function findOtherKeys(node: Node): OtherKeysNode | undefined {
  if (node.kind === 'otherKeys') return node;
  return node.keysRead ? undefined : stepsOverInput(node).map(findOtherKeys).find(Boolean);
}
