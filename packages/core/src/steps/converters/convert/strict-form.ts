import type { Scope } from '../../../parse/parts/scope';
import type { Step } from '../../../types/step';

/**
 * Adds `.strict`, and any other `members`, to a converter. The strict form takes the converter's place
 * in a mapper with the option `convert: false`.
 */
export function withStrictForm<Whole extends Step>(
  converter: Step,
  strict: Step,
  members?: object,
): Whole {
  const { '~remold': planLoose } = converter;
  const { '~remold': planStrict } = strict;
  return Object.assign(converter, members, {
    strict,
    '~remold': (scope: Scope) =>
      (scope.options.convert === false ? planStrict : planLoose)(scope as never),
  }) as Step as Whole;
}
