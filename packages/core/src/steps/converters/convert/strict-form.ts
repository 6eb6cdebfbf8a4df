import type { Scope } from '../../../parse/parts/scope';
import type { Step } from '../../../types/step';

/** The plan of `loose`, or that of `strict` in a mapper with the option `convert: false`. */
export function planOfEitherForm(
  { '~remold': loose }: Step,
  { '~remold': strict }: Step,
): Step['~remold'] {
  return (scope: Scope) => (scope.options.convert === false ? strict : loose)(scope as never);
}

/** Adds `.strict`, and any other `members`, to a converter. */
export function withStrictForm<Whole extends Step>(
  converter: Step,
  strict: Step,
  members?: object,
): Whole {
  return Object.assign(converter, members, {
    strict,
    '~remold': planOfEitherForm(converter, strict),
  }) as Step as Whole;
}
