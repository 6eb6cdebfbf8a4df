import { defaultMaker } from '../../../parse/parts/default-value';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Presence } from '../../../plan/nodes';
import type { Defaulted, DefaultValue } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import type { Step, Takes } from '../../../types/step';
import { presenceNode } from './node';
import { refuseNull } from './refuse-null';

function defaulting<Result extends Step>(step: AnyStep, value: unknown, more?: Presence): Result {
  return defineStep((scope, parseStep) =>
    presenceNode(parseStep(step, scope), { makeDefault: defaultMaker(value, scope.at), ...more }),
  );
}

function buildWithDefault<const Inner extends AnyStep, const Value>(
  step: Inner,
  value: Value,
): Defaulted<Inner, DefaultValue<Value>> {
  return defaulting(step, value);
}

function buildStrictWithDefault<const Inner extends AnyStep, const Value>(
  step: Inner,
  value: Value,
): Defaulted<Inner, DefaultValue<Value>> & Takes<unknown> {
  return defaulting(step, value, { refuseNull });
}

/**
 * Returns `value` when the input is missing or `null`. Invalid input is still an issue. A function is
 * called, and an array or object copied, for each result.
 *
 * @example
 * mapper({ page: withDefault(integer, 1) })({}); // { page: 1 }
 */
export const withDefault = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ stepBuilder(buildWithDefault),
  {
    /** Returns `value` for a missing input, but refuses `null`. */
    strict: /* @__PURE__ */ stepBuilder(buildStrictWithDefault),
  },
);
