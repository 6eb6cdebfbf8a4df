import { defineStep, stepBuilder } from '../../parse/parts/scope';
import type { Annotated } from '../../steps/combinators/annotate/annotate';
import type { AnyStep } from '../../types/rule';
import { exactHook } from './exact-hook';

/**
 * Runs a mapper on `{}` in place of a missing or `null` body, as `ValidationPipe` does.
 *
 * @example
 * orEmpty(mapper({ page: withDefault(integer, 1) })); // No body maps to { page: 1 }
 */
export const orEmpty = /* @__PURE__ */ stepBuilder(function orEmpty<const Inner extends AnyStep>(
  step: Inner,
): NoInfer<Annotated<Inner>> {
  return defineStep<never>((scope, parseStep) => ({
    ...exactHook(parseStep(step, scope), (node, resolve) => {
      const run = resolve(node.step);
      return (value, state) => run(value ?? {}, state);
    }),
    acceptsMissing: true,
  }));
});
