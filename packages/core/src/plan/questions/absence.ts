import { isWrapper, type MakeDefault, type Node } from '../nodes';
import { stepsOf } from '../rewrite';
import { actionsOf, followsOptional } from './presence';
import { documentOf, resultForMissing } from './standard-schema';

/** A chain of this many `lazy` steps, with no object or list between them, is assumed to be a cycle. */
const MAX_LAZY_CHAIN = 8;

/** Whether the step succeeds where the source has no value. */
export function succeedsIfMissing(node: Node, chain = 0): boolean {
  if (!node.acceptsMissing) return false;
  if (isWrapper(node)) return succeedsIfMissing(node.step, chain);
  switch (node.kind) {
    case 'presence':
      return actionsOf(node).ifMissing !== 'step' || succeedsIfMissing(node.step, chain);
    case 'pipe':
      return succeedsIfMissing(node.steps[0], chain);
    case 'either':
      return node.steps.some((step) => succeedsIfMissing(step, chain));
    case 'lazy':
      return chain < MAX_LAZY_CHAIN && succeedsIfMissing(node.target(), chain + 1);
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
  /** The step may receive `undefined`. */
  readonly mayBeMissing: boolean;
  /** An enclosing `annotate` declares a type, so user functions are trusted to return a value. */
  readonly isVouched?: boolean;
  readonly isThorough: boolean;
  /** How many `lazy` steps led here. */
  readonly chain: number;
}

function mayReturnUndefined(node: Node, situation: Situation): boolean {
  const { mayBeMissing, isVouched, isThorough, chain } = situation;
  const inner = (step: Node, change?: Partial<Situation>): boolean =>
    mayReturnUndefined(step, { ...situation, ...change });
  const mayMakeUndefined = (make: MakeDefault | undefined): boolean =>
    !!make && (make.isConstant ? make() === undefined : !isVouched);
  const fillsAbsent = (step: Node): boolean => isThorough && succeedsIfMissing(step);

  if (node.kind === 'annotated')
    return inner(node.step, { isVouched: isVouched || (isThorough && !!node.annotations.type) });
  if (isWrapper(node)) return inner(node.step);
  switch (node.kind) {
    case 'copy':
    case 'check':
      return mayBeMissing;
    case 'call':
      return node.shapedLike ? mayBeMissing : !isVouched;
    case 'load':
      return !isVouched;
    case 'convert':
      return !!node.choices?.includes(undefined) || mayMakeUndefined(node.makeFallback);
    case 'schema': {
      if (!isThorough) return true;
      const result = mayBeMissing && resultForMissing(node.schema);
      if (result && result.value === undefined) return true;
      const keywords = Object.keys(documentOf(node.schema, 'output') ?? {});
      return !isVouched && keywords.every((keyword) => keyword === '$schema');
    }
    case 'presence': {
      const { ifMissing, ifNull } = actionsOf(node);
      const actions = mayBeMissing ? [ifMissing, ifNull] : [ifNull];
      if (actions.includes('omit')) return true;
      if (actions.includes('default') && mayMakeUndefined(node.makeDefault)) return true;
      return inner(node.step, { mayBeMissing: mayBeMissing && ifMissing === 'step' });
    }
    case 'fallback':
      return (
        mayMakeUndefined(node.makeDefault) ||
        inner(node.step, { mayBeMissing: mayBeMissing && !!node.step.acceptsMissing })
      );
    case 'pipe':
      return node.steps.reduce(
        (absent, step, index) =>
          (absent && followsOptional(node, index) && !fillsAbsent(step)) ||
          inner(step, { mayBeMissing: absent }),
        mayBeMissing,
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
 * Whether a step may return `undefined`; true when unsure. `isThorough` also follows `lazy`, runs
 * other libraries' schemas and trusts `annotate`. That is only for describing a mapper: an engine
 * must not run user code early or rely on an unchecked annotation.
 */
export function mayBeAbsent(step: Node, { isThorough = false } = {}): boolean {
  return mayReturnUndefined(step, { mayBeMissing: !!step.acceptsMissing, isThorough, chain: 0 });
}
