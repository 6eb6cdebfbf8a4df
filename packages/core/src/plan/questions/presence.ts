import type { ConvertNode } from '../converters';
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
  readonly ifNull: 'default' | 'omit' | 'step' | 'keep' | 'refuse';
}

/** The first step to receive the input, inside any pipes and wrappers. */
export function headOf(node: Node): Node {
  if (node.kind === 'pipe') return headOf(node.steps[0]);
  return isWrapper(node) ? headOf(node.step) : node;
}

/**
 * Decides how a missing value and `null` are handled. `nullable` wins over the strict forms, those
 * over defaults, and defaults over omitting.
 */
export function actionsOf(node: PresenceNode): PresenceActions {
  const head = headOf(node.step);
  const inner: Presence = head.kind === 'presence' ? head : {};
  const action = (omits: boolean | undefined): PresenceActions['ifMissing'] => {
    if (inner.makeDefault) return 'step';
    if (node.makeDefault) return 'default';
    return omits ? 'omit' : 'step';
  };
  const unlessKept = node.refuseNull ? 'refuse' : action(node.omitsNull);
  const ifNull = inner.keepsNull || inner.refuseNull ? 'step' : unlessKept;
  return { ifMissing: action(node.omitsMissing), ifNull: node.keepsNull ? 'keep' : ifNull };
}

/** Whether `optional.strict` or `withDefault.strict` decides what the step does with `null`. */
export function refusesNull(node: Node): boolean {
  const head = headOf(node);
  if (head.kind !== 'presence') return false;
  const { ifNull } = actionsOf(head);
  return ifNull === 'step' ? refusesNull(head.step) : ifNull === 'refuse';
}

/** Whether blank text is an issue for the step, which has no `null`, default or fallback for it. */
export function refusesBlank(node: Node): boolean {
  const head = headOf(node) as Presence & Pick<ConvertNode, 'makeFallback'>;
  return !!node.blankIsNull && !(node.acceptsMissing || head.keepsNull || head.makeFallback);
}

/** Whether the step is declared optional. For whether it can return `undefined`, see `mayBeAbsent`. */
function isOptional(node: Node): boolean {
  const head = headOf(node);
  return head.kind === 'presence' && !!head.omitsMissing;
}

/** Whether `undefined` from an earlier step of a pipe means "absent", and so is no issue here. */
export function followsOptional({ steps }: PipeNode, index: number): boolean {
  return steps.slice(0, index).some(isOptional);
}

/** Like `headOf`, but also skips `optional`, `nullable`, `withDefault` and `fallback`. */
export function coreOf(node: Node): Node {
  const head = headOf(node);
  return head.kind === 'presence' || head.kind === 'fallback' ? coreOf(head.step) : head;
}

/** Whether a default is a constant among `values`. A function is not called to find out. */
export function isDefault(makeDefault: MakeDefault | undefined, ...values: unknown[]): boolean {
  return !!makeDefault?.isConstant && values.includes(makeDefault());
}
