import type { Field, MakeDefault, Node } from '../../plan/nodes';
import { actionsOf, skipsAbsent } from '../../plan/presence';
import { choicesOf, fallbackOf } from './converters';
import { documentOf, resultForMissing } from './foreign';
import { isSame } from './schema';

/** A chain of `lazy` steps this long, with no object or list between them, goes round in a circle. */
const MAX_LAZY_CHAIN = 8;

export function branchesOf(node: Node & { kind: 'either' | 'variant' | 'when' }): readonly Node[] {
  if (node.kind === 'either') return node.steps;
  if (node.kind === 'when') return [node.matched, node.otherwise];
  return [...node.cases.values(), ...(node.otherwise ? [node.otherwise] : [])];
}

/** The field may be left out, whatever its step says. */
export function isConditional(field: Field): boolean {
  if (field.isVisible) return true;
  return field.kind === 'read' && !!(field.mayWrite || field.isPatch || field.dropsEmpty);
}

/** Whether the step succeeds where the source has no value. */
export function acceptsMissing(node: Node, chain = 0): boolean {
  if (!node.takesMissing) return false;
  switch (node.kind) {
    case 'presence':
      return actionsOf(node).ifMissing !== 'step' || acceptsMissing(node.step, chain);
    case 'mapper':
      return acceptsMissing(node.step, chain);
    case 'pipe':
      return acceptsMissing(node.steps[0], chain);
    case 'either':
      return node.steps.some((step) => acceptsMissing(step, chain));
    case 'lazy':
      return chain < MAX_LAZY_CHAIN && acceptsMissing(node.target(), chain + 1);
    case 'schema':
      return !!resultForMissing(node.schema);
    default:
      return true;
  }
}

interface Situation {
  /** The step may be handed `undefined`. */
  readonly getsNothing: boolean;
  /** An annotation names the type, and so vouches for the user's functions. */
  readonly isVouched?: boolean;
  readonly chain: number;
}

function givesNothing(node: Node, situation: Situation): boolean {
  const { getsNothing, isVouched, chain } = situation;
  const inner = (step: Node, change?: Partial<Situation>): boolean =>
    givesNothing(step, { ...situation, ...change });
  const makesNothing = (make: MakeDefault | undefined): boolean =>
    !!make && (make.isConstant ? make() === undefined : !isVouched);

  switch (node.kind) {
    case 'copy':
    case 'check':
      return getsNothing;
    case 'call':
      return !isVouched;
    case 'convert':
      return !!choicesOf(node)?.includes(undefined) || makesNothing(fallbackOf(node));
    case 'schema': {
      const result = getsNothing && resultForMissing(node.schema);
      if (result && result.value === undefined) return true;
      const document = { ...documentOf(node.schema, 'output'), $schema: undefined };
      return !isVouched && isSame(document, {});
    }
    case 'presence': {
      const { ifMissing, ifNull } = actionsOf(node);
      const actions = getsNothing ? [ifMissing, ifNull] : [ifNull];
      if (actions.includes('omit')) return true;
      if (actions.includes('default') && makesNothing(node.makeDefault)) return true;
      return inner(node.step, { getsNothing: getsNothing && ifMissing === 'step' });
    }
    case 'fallback':
      return (
        makesNothing(node.makeDefault) ||
        inner(node.step, { getsNothing: getsNothing && !!node.step.takesMissing })
      );
    case 'pipe':
      return node.steps.reduce(
        (absent, step, index) =>
          (absent && skipsAbsent(node, index)) || inner(step, { getsNothing: absent }),
        getsNothing,
      );
    case 'mapper':
      return inner(node.step, { isVouched: isVouched || !!node.annotations?.type });
    case 'lazy':
      return chain >= MAX_LAZY_CHAIN || inner(node.target(), { chain: chain + 1 });
    case 'either':
    case 'variant':
    case 'when':
      return branchesOf(node).some((branch) => inner(branch));
    case 'object':
      return node.reshape === 'spread';
    case 'each':
    case 'record':
      return false;
  }
}

/** Whether the step of a field or of an item may give `undefined`. */
export function mayBeAbsent(step: Node): boolean {
  return givesNothing(step, { getsNothing: !!step.takesMissing, chain: 0 });
}
