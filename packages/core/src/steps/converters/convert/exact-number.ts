import { classOf } from '../../../errors/format';
import type { Failed, State } from '../../../plan/run';
import { refuse } from '../../../engines/closures/fail';
import { instanceText } from './instance-text';

/** `BigInt()` is slower than linear, and a short exponent can expand to any number of zeros. */
export const MAX_DIGITS = 1000;

export function refuseDigits(state: State, value: unknown, target: string): Failed {
  const hint = `it has over ${MAX_DIGITS} digits`;
  return refuse(state, 'invalid_value', value, target, hint, 'too_long', { max: MAX_DIGITS });
}

/** Unwraps an instance, unless its text would be misread as exact decimal digits. */
export function contentOf(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  const marks: { _bsontype?: string } = classOf(value).prototype;
  if (marks._bsontype === 'Double') return Number(value);
  return 'toHexString' in marks ? value : instanceText(value);
}
