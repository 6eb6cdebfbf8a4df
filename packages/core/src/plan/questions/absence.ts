import { isWrapper, type MakeDefault, type Node } from '../nodes';
import { stepsOf } from '../rewrite';
import { actionsOf, followsOptional } from './presence';
import { documentOf, resultForMissing } from './standard-schema';

/** A chain of `lazy` steps this long, with no object or list between them, goes round in a circle. */
const MAX_LAZY_CHAIN = 8;

/** Whether the step succeeds where the source has no value. */
export function acceptsMissing(node: Node, chain = 0): boolean {
  if (!node.takesMissing) return false;
  if (isWrapper(node)) return acceptsMissing(node.step, chain);
  switch (node.kind) {
    case 'presence':
      return actionsOf(node).ifMissing !== 'step' || acceptsMissing(node.step, chain);
    case 'pipe':
      return acceptsMissing(node.steps[0], chain);
    case 'either':
      return node.steps.some((step) => acceptsMissing(step, chain));
    case 'lazy':
      return chain < MAX_LAZY_CHAIN && acceptsMissing(node.target(), chain + 1);
    case 'schema':
      return !!resultForMissing(node.schema);
    case 'call':
    case 'check':
    case 'convert':
    case 'copy':
    case 'each':
    case 'fallback':
    case 'load':
    case 'object':
    case 'otherKeys':
    case 'record':
    case 'tuple':
    case 'variant':
    case 'when':
      return true;
  }
}

interface Situation {
  /** The step may be handed `undefined`. */
  readonly getsNothing: boolean;
  /** An annotation names the type, and so vouches for the user's functions. */
  readonly isVouched?: boolean;
  readonly isThorough: boolean;
  /** How many `lazy` steps led here. */
  readonly chain: number;
}

function givesNothing(node: Node, situation: Situation): boolean {
  const { getsNothing, isVouched, isThorough, chain } = situation;
  const inner = (step: Node, change?: Partial<Situation>): boolean =>
    givesNothing(step, { ...situation, ...change });
  const makesNothing = (make: MakeDefault | undefined): boolean =>
    !!make && (make.isConstant ? make() === undefined : !isVouched);
  const fillsAbsent = (step: Node): boolean => isThorough && acceptsMissing(step);

  if (node.kind === 'annotated')
    return inner(node.step, { isVouched: isVouched || (isThorough && !!node.annotations.type) });
  if (isWrapper(node)) return inner(node.step);
  switch (node.kind) {
    case 'copy':
    case 'check':
      return getsNothing;
    case 'call':
      return node.shapedLike ? getsNothing : !isVouched;
    case 'load':
      return !isVouched;
    case 'convert':
      return !!node.choices?.includes(undefined) || makesNothing(node.makeFallback);
    case 'schema': {
      if (!isThorough) return true;
      const result = getsNothing && resultForMissing(node.schema);
      if (result && result.value === undefined) return true;
      const keywords = Object.keys(documentOf(node.schema, 'output') ?? {});
      return !isVouched && keywords.every((keyword) => keyword === '$schema');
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
          (absent && followsOptional(node, index) && !fillsAbsent(step)) ||
          inner(step, { getsNothing: absent }),
        getsNothing,
      );
    case 'lazy':
      return !isThorough || chain >= MAX_LAZY_CHAIN || inner(node.target(), { chain: chain + 1 });
    case 'either':
    case 'variant':
    case 'when':
      return stepsOf(node).some((branch) => inner(branch));
    case 'object':
      return node.reshape === 'spread';
    case 'otherKeys':
      return true;
    case 'each':
    case 'record':
    case 'tuple':
      return false;
  }
}

/**
 * Whether the step of a field or of an item may give `undefined`. In doubt it says yes. With
 * `isThorough` it follows `lazy`, asks other libraries' schemas and believes `annotate`, which
 * suits a description; an engine must not run a user's code early, or rely on a mere claim.
 */
export function mayBeAbsent(step: Node, { isThorough = false } = {}): boolean {
  return givesNothing(step, { getsNothing: !!step.takesMissing, isThorough, chain: 0 });
}
