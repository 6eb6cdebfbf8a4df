import {
  isWrapper,
  type MakeDefault,
  type Node,
  type PipeNode,
  type Presence,
  type PresenceNode,
} from '../nodes';

export interface PresenceActions {
  readonly ifMissing: 'default' | 'omit' | 'step';
  readonly ifNull: 'default' | 'omit' | 'step' | 'keep';
}

/** The node that first meets the input of `node`. */
export function headOf(node: Node): Node {
  if (node.kind === 'pipe') return headOf(node.steps[0]);
  return isWrapper(node) ? headOf(node.step) : node;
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

/** The template marks the step as optional. Whether it can give nothing is `mayBeAbsent`. */
function isOptional(node: Node): boolean {
  const head = headOf(node);
  return head.kind === 'presence' && !!head.omitsMissing;
}

/** Whether `undefined` from an earlier step of a pipe means "absent", and so is no issue here. */
export function followsOptional({ steps }: PipeNode, index: number): boolean {
  return steps.slice(0, index).some(isOptional);
}

/** The node that meets the value once `optional`, `nullable` and defaults have let it through. */
export function coreOf(node: Node): Node {
  const head = headOf(node);
  return head.kind === 'presence' || head.kind === 'fallback' ? coreOf(head.step) : head;
}

/** Whether a default is a constant among `values`. A function is not called to find out. */
export function isDefault(makeDefault: MakeDefault | undefined, ...values: unknown[]): boolean {
  return !!makeDefault?.isConstant && values.includes(makeDefault());
}
