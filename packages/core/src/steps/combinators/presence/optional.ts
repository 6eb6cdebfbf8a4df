import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Optional } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { presenceNode } from './node';

/**
 * Leaves the field absent when its value is missing or `null`. The same as a `?` in the path.
 *
 * @example
 * mapper({ bio: optional(string) })({ bio: null }); // {}
 */
export const optional = /* @__PURE__ */ stepBuilder(function optional<const Inner extends AnyStep>(
  step: Inner,
): Optional<Inner> {
  return defineStep((scope, parseStep) =>
    presenceNode(parseStep(step, scope), { omitsMissing: true, omitsNull: true }),
  );
});
