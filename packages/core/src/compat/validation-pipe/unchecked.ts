import { defineStep, stepBuilder } from '../../parse/parts/scope';
import type { AnyStep } from '../../types/rule';
import type { Step } from '../../types/step';
import { exactHook } from './exact-hook';

/**
 * Copies any value, but has the schema of a step, which it never runs. It stands for a property whose
 * type Swagger published and no decorator checked, so use it only in requests.
 *
 * @example
 * mapper({ note: unchecked(string) })({ note: 5 }); // { note: 5 }
 */
export const unchecked = /* @__PURE__ */ stepBuilder(function unchecked(step: AnyStep): Step {
  return defineStep<never>((scope, parseStep) => ({
    ...exactHook(parseStep(step, scope), () => (value) => value),
    keysRead: undefined,
  }));
});
