import { defineStep, malformed, stepBuilder } from '../../../parse/parts/scope';
import type { Branches } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { triesAllNode } from './all';
import { chooseBest } from './choose';

export interface BestFitOptions {
  /** An object that fits several branches gets the fields of them all, as under `anyOf`. */
  readonly merge?: boolean;
}

/**
 * Tries every step and returns the result that keeps the most source values. Ties go to the fewest
 * conversions, then to the first step. It fails rather than drop a value that a better fit rejects.
 *
 * @example
 * mapper({ owner: bestFit([toUserSummary, toUser]) });
 */
export const bestFit = /* @__PURE__ */ stepBuilder(function bestFit<
  const Steps extends readonly [AnyStep, ...AnyStep[]],
>(steps: Steps, options?: BestFitOptions): NoInfer<Branches<Steps[number]>> {
  return defineStep((scope, parseStep) => {
    if (!Array.isArray(steps) || !steps.length)
      malformed(scope.at, 'bestFit needs a list of at least one step');
    const merges = !!options?.merge;
    return triesAllNode(
      steps.map((step) => parseStep(step, scope)),
      { choose: (trials, source, shared) => chooseBest(trials, source, merges, shared), merges },
    );
  });
});
