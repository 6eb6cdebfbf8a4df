import type { Failed, State } from '../../../plan/run';
import { fail } from '../../../engines/closures/fail';
import { requireOption } from './options';

interface Lengths {
  readonly min?: number;
  readonly max?: number;
}

/** Validates `min` and `max`, and throws for any other option, so that a misspelt limit is noticed. */
export function requireLengths(step: string, { min = 0, max = min, ...rest }: Lengths): void {
  for (const key in rest) requireOption(step, false, `unknown option ${key}`);
  requireOption(
    step,
    [min, max].every(Number.isInteger) && min >= 0 && min <= max,
    'min and max must be integers, 0 <= min <= max',
  );
}

/** Fails if text or a list is too short or too long. The value is not quoted: it may be a password. */
export function refuseLength(
  state: State,
  length: number,
  { min = 0, max = Infinity }: Lengths,
): Failed | undefined {
  if (length < min)
    return fail(state, 'invalid_value', `the minimum length is ${min}`, {
      reason: 'too_short',
      params: { min },
    });
  if (length > max)
    return fail(state, 'invalid_value', `the maximum length is ${max}`, {
      reason: 'too_long',
      params: { max },
    });
  return undefined;
}
