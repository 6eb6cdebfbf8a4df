import type { EitherNode, Node, Resolve } from '../../../plan/nodes';
import { FAILED, type Run, type State } from '../../../plan/run';
import type { Fit, Trial } from '../../../plan/trials';
import { failThrown } from '../../../engines/closures/attempt';
import { mayRecover } from '../../../engines/closures/fail';
import { writeKey, type Fields } from '../../../engines/closures/property';
import { keepSources } from './converted';
import { eitherNode, failClosest, refusalOf, stepsFor } from './either';

/** Where two results have the same key, the earlier one wins. */
export function merged(winners: readonly Trial[]): Fields {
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

function linkAll(node: EitherNode, resolve: Resolve): Run {
  const { choose } = node.fit!;
  const runs = new Map(node.steps.map((step) => [step, resolve(step)]));

  // `attempt` is inlined: in a recursive mapper, each extra stack frame is repeated 512 times.
  return (value, state) => {
    const { alternatives = 0, mayRetry } = state;
    const mark = state.findings.length;
    const trials: Trial[] = [];
    const tried = stepsFor(node, value);
    keepSources(state);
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
      return conclude(choose(trials, value, state.trail?.shared), state);
    } finally {
      state.alternatives = alternatives;
      state.mayRetry = mayRetry;
      if (!alternatives) state.outcomes = undefined;
    }
  };
}

/** A union that runs every step, and lets `fit` choose among the outcomes. */
export function triesAllNode(steps: readonly Node[], fit: Fit): EitherNode {
  return { ...eitherNode(steps), fit, link: linkAll };
}
