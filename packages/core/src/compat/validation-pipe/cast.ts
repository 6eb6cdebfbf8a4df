import { defineStep, malformed, stepBuilder } from '../../parse/parts/scope';
import type { Output } from '../../types/output';
import type { AnyStep } from '../../types/rule';
import type { Step } from '../../types/step';
import { exactHook } from './exact-hook';

type CastType = NumberConstructor | StringConstructor | BooleanConstructor | DateConstructor;

function castTo(type: CastType, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => castTo(type, item));
  if (value === null || value === undefined) return value;
  return type === Date ? new Date(value as string) : (type as (value: unknown) => unknown)(value);
}

/**
 * Casts a value, or each item of a list, as class-transformer's `@Type(() => Number)` does, and then
 * runs the step. These are JavaScript's casts: `''` becomes `0`, and `'false'` becomes `true`.
 *
 * @example
 * mapper({ page: cast(Number, number.strict) })({ page: '2' }); // { page: 2 }
 */
export const cast = /* @__PURE__ */ stepBuilder(function cast<const Inner extends AnyStep>(
  type: CastType,
  step: Inner,
): Step<Output<Inner>> {
  return defineStep<never>((scope, parseStep) => {
    if (![Number, String, Boolean, Date].includes(type))
      malformed(scope.at, 'cast needs Number, String, Boolean or Date');
    return exactHook(parseStep(step, scope), (node, resolve) => {
      const run = resolve(node.step);
      return (value, state) => run(castTo(type, value), state);
    });
  });
});
