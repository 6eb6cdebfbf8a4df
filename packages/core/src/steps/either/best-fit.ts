import type { EitherNode, Resolve } from '../../plan/nodes';
import { FAILED, type Run, type State } from '../../plan/run';
import type { Trial } from '../../plan/trials';
import { failThrown } from '../../runtime/attempt';
import { mayRecover } from '../../runtime/fail';
import { writeKey, type Fields } from '../../runtime/property';
import { defineStep, malformed, stepBuilder } from '../../template/scope';
import type { Branches } from '../../types/combinators';
import type { AnyStep } from '../../types/rule';
import { chooseBest } from './choose';
import { eitherNode, failClosest, refusalOf, stepsFor } from './either';

export interface BestFitOptions {
  /** An object that fits several branches gets the fields of them all, as under `anyOf`. */
  readonly merge?: boolean;
}

/** Where two results have the same key, the earlier one wins. */
function merged(winners: readonly Trial[]): Fields {
  const model: Fields = {};
  for (const { result } of winners) {
    for (const [key, value] of Object.entries(result as Fields)) {
      if (!Object.hasOwn(model, key) || model[key] === undefined) writeKey(model, key, value);
    }
  }
  return model;
}

function conclude(chosen: readonly Trial[], state: State): unknown {
  if (!chosen[0]!.findings) return chosen.length > 1 ? merged(chosen) : chosen[0]!.result;
  return failClosest(
    state,
    chosen.map(({ findings, result }) => refusalOf(findings!, result)),
  );
}

function linkBestFit(node: EitherNode, resolve: Resolve): Run {
  const { choose, merges } = node.fit!;
  const runs = new Map(node.steps.map((step) => [step, resolve(step)]));

  // One function, without `attempt`: a recursive mapper pays for each stack frame 512 times.
  return (value, state) => {
    const { alternatives = 0, mayRetry } = state;
    const mark = state.findings.length;
    const trials: Trial[] = [];
    const tried = stepsFor(node, value);
    state.alternatives = alternatives + 1;
    try {
      for (const step of tried) {
        state.mayRetry = mayRetry || trials.length < tried.length - 1;
        let result: unknown;
        try {
          result = runs.get(step)!(value, state);
        } catch (cause) {
          result = failThrown(state, cause);
        }
        if (result !== FAILED) trials.push({ step, result });
        else if (!mayRecover(state, mark)) return FAILED;
        else trials.push({ step, result: state.partial, findings: state.findings.splice(mark) });
      }
      return conclude(choose(trials, value, merges), state);
    } finally {
      state.alternatives = alternatives;
      state.mayRetry = mayRetry;
      if (!alternatives) state.outcomes = undefined;
    }
  };
}

/**
 * Tries every step, and gives the result of the one that keeps the most values, then of the one that
 * converts the fewest, then of the first. It fails rather than drop a value that a better fit refuses.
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
    return {
      ...eitherNode(steps.map((step) => parseStep(step, scope))),
      fit: { choose: chooseBest, merges: !!options?.merge },
      link: linkBestFit,
    };
  });
});
