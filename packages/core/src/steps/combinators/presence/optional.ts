import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Presence } from '../../../plan/nodes';
import type { Optional } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import type { Step, Takes } from '../../../types/step';
import { presenceNode } from './node';
import { refuseNull } from './refuse-null';

function omitting<Result extends Step>(step: AnyStep, more?: Presence): Result {
  return defineStep((scope, parseStep) =>
    presenceNode(parseStep(step, scope), { omitsMissing: true, omitsNull: true, ...more }),
  );
}

function buildOptional<const Inner extends AnyStep>(step: Inner): Optional<Inner> {
  return omitting(step);
}

function buildStrictOptional<const Inner extends AnyStep>(
  step: Inner,
): Optional<Inner> & Takes<unknown> {
  return omitting(step, { refuseNull });
}

/**
 * Leaves the field absent when its value is missing or `null`. The same as a `?` in the path.
 *
 * @example
 * mapper({ bio: optional(string) })({ bio: null }); // {}
 */
export const optional = /* @__PURE__ */ Object.assign(/* @__PURE__ */ stepBuilder(buildOptional), {
  /** Allows a missing value, but refuses `null`, in a patch too. */
  strict: /* @__PURE__ */ stepBuilder(buildStrictOptional),
});
