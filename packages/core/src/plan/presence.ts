import type { Node, PipeNode, Presence, PresenceNode } from './nodes';

export interface PresenceActions {
  readonly ifMissing: 'default' | 'omit' | 'step';
  readonly ifNull: 'default' | 'omit' | 'step' | 'keep';
}

/** The node that first meets the input of `node`. */
export function headOf(node: Node): Node {
  if (node.kind === 'pipe') return headOf(node.steps[0]);
  return node.kind === 'mapper' ? headOf(node.step) : node;
}

/** Settles what becomes of a missing value and of `null`: keeping or filling beats omitting. */
export function actionsOf(node: PresenceNode): PresenceActions {
  const head = headOf(node.step);
  const inner: Presence = head.kind === 'presence' ? head : {};
  const action = (omits: boolean | undefined): PresenceActions['ifMissing'] => {
    if (inner.makeDefault) return 'step';
    if (node.makeDefault) return 'default';
    return omits ? 'omit' : 'step';
  };
  const ifNull = inner.keepsNull ? 'step' : action(node.omitsNull);
  return { ifMissing: action(node.omitsMissing), ifNull: node.keepsNull ? 'keep' : ifNull };
}

function mayBeAbsent(node: Node): boolean {
  const head = headOf(node);
  return head.kind === 'presence' && !!head.omitsMissing;
}

/** Whether `undefined` from an earlier step means "absent", so that this one does not run. */
export function skipsAbsent({ steps }: PipeNode, index: number): boolean {
  return !steps[index]?.takesMissing && steps.slice(0, index).some(mayBeAbsent);
}
