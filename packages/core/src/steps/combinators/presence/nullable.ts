import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Nullable } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { presenceNode } from './node';

/**
 * Keeps `null`. A missing key is still an issue, unless the step is `optional` too.
 *
 * @example
 * mapper({ closedAt: nullable(date) })({ closedAt: null }); // { closedAt: null }
 */
export const nullable = /* @__PURE__ */ stepBuilder(function nullable<const Inner extends AnyStep>(
  step: Inner,
): Nullable<Inner> {
  return defineStep((scope, parseStep) =>
    presenceNode(parseStep(step, scope), { keepsNull: true }),
  );
});
