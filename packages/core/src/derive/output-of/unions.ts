import type { EitherNode, Node, VariantNode, WhenNode } from '../../plan/nodes';
import { mapSteps, stepsOf, type Rewrite } from '../../plan/rewrite';
import type { Choose } from '../../plan/trials';
import { keysReadWith } from '../../steps/combinators/branches/discriminator';
import { triesAllNode } from '../../steps/combinators/either/all';
import { chooseBest } from '../../steps/combinators/either/choose';
import { byModelTag } from './model-tag';
import { standsFor } from './same-model';

/**
 * The source chose the branch, and is gone. A key of the model may still tell; otherwise the first
 * branch that returns the value unchanged wins, or else the best fit.
 */
export function readUnion(node: EitherNode | VariantNode | WhenNode, read: Rewrite): Node {
  const tagged = node.kind === 'variant' && byModelTag(node);
  if (tagged) {
    const variant = mapSteps(tagged, read) as VariantNode;
    return { ...variant, keysRead: keysReadWith(variant.path, stepsOf(variant)) };
  }
  const steps = [...new Set(stepsOf(node))].map((branch) => read(branch));
  if (steps.length === 1) return steps[0]!;
  const merges = node.kind === 'either' && !!node.fit?.merges;
  const choose: Choose = (trials, value, shared) => {
    const exact = trials.find(({ findings, result }) => !findings && standsFor(value, result));
    return exact ? [exact] : chooseBest(trials, value, merges, shared);
  };
  return triesAllNode(steps, { choose, merges });
}
