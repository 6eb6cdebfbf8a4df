import type { AnyStep } from '@remold/core';
import { lacksContext } from '@remold/core/adapter';

/** Explains the failure of a mapper that nothing makes a context for, if that is why it failed. */
export function missingContext(step: AnyStep, failure: unknown): Error | undefined {
  if (!lacksContext(step, failure)) return undefined;
  return new Error(
    'The mapper needs a context, and got none. Import RemoldModule.forRoot({ context }), in a ' +
      'testing module too, or set the option context or inject where the mapper is used',
    { cause: failure },
  );
}
