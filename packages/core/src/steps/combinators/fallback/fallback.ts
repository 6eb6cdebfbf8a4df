import { traitsOf } from '../../../plan/questions/traits';
import type { FallbackNode, Resolve } from '../../../plan/nodes';
import { FAILED, type Run } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { mayRecover } from '../../../engines/closures/fail';
import { unlessPromise } from '../../../engines/closures/promise';
import { defaultMaker } from '../../../parse/parts/default-value';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { DefaultValue, Fallback } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';

function linkFallback({ step, makeDefault }: FallbackNode, resolve: Resolve): Run {
  const run = resolve(step);
  return (value, state) => {
    const mark = state.findings.length;
    const result =
      value === undefined && !step.acceptsMissing ? FAILED : attempt(run, value, state);
    if (result !== FAILED || !mayRecover(state, mark)) return result;
    state.findings.length = mark;
    return unlessPromise(makeDefault(), state);
  };
}

/**
 * Returns `value`, with no issue, when the step fails or its key is missing.
 *
 * @example
 * mapper({ homepage: fallback(url, null) })({ homepage: 'n/a' }); // { homepage: null }
 */
export const fallback = /* @__PURE__ */ stepBuilder(function fallback<
  const Inner extends AnyStep,
  const Value,
>(step: Inner, value: Value): Fallback<Inner, DefaultValue<Value>> {
  return defineStep((scope, parseStep) => {
    const node = parseStep(step, scope);
    return {
      kind: 'fallback',
      ...traitsOf(node),
      acceptsMissing: true,
      step: node,
      makeDefault: defaultMaker(value, scope.at),
      link: linkFallback,
    };
  });
});
