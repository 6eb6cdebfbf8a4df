import { defaultMaker } from '../../../parse/parts/default-value';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Defaulted, DefaultValue } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { presenceNode } from './node';

/**
 * Returns `value` when the input is missing or `null`. Invalid input is still an issue. A function is
 * called, and an array or object copied, for each result.
 *
 * @example
 * mapper({ page: withDefault(integer, 1) })({}); // { page: 1 }
 */
export const withDefault = /* @__PURE__ */ stepBuilder(function withDefault<
  const Inner extends AnyStep,
  const Value,
>(step: Inner, value: Value): Defaulted<Inner, DefaultValue<Value>> {
  return defineStep((scope, parseStep) =>
    presenceNode(parseStep(step, scope), { makeDefault: defaultMaker(value, scope.at) }),
  );
});
