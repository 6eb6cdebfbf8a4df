import type { NumberNodeOptions, NumberOptions } from '../../plan/converters';
import type { Run } from '../../plan/run';
import { refuse } from '../../runtime/fail';
import { defineConverter } from '../convert/convert';
import { isPastSafe, PRECISION_LOST } from '../convert/precision';
import type { Refusal } from '../convert/refusal';
import type { NumberConverter } from './number';
import { readNumber } from './read-number';

/** Builds `number` or `integer`, which differ only in what they let through. */
export function createNumber(
  name: 'number' | 'integer',
  options: NumberNodeOptions = {},
): NumberConverter {
  const { min = -Infinity, max = Infinity, decimal, strict } = options;
  if (!(min <= max)) throw new TypeError(`${name}: min and max must be numbers, min <= max`);
  if (![undefined, ',', '.'].includes(decimal)) {
    throw new TypeError(`${name}: decimal must be ',' or '.'`);
  }
  const whole = name === 'integer';
  const target = whole ? 'an integer' : 'a number';

  const whyNot = (read: number): Refusal => {
    if (!Number.isFinite(read) || (whole && read % 1)) return ['invalid_value'];
    if (whole && isPastSafe(read)) return ['invalid_value', PRECISION_LOST];
    return ['invalid_value', read < min ? `the minimum is ${min}` : `the maximum is ${max}`];
  };

  const convert: Run<number> = (value, state) => {
    let read: number | Refusal =
      typeof value === 'number'
        ? value
        : strict
          ? ['invalid_type']
          : readNumber(value, whole, decimal);
    if (typeof read === 'number') {
      const isValid = whole ? Number.isSafeInteger(read) : Number.isFinite(read);
      if (isValid && read >= min && read <= max) return read;
      read = whyNot(read);
    }
    return refuse(state, read[0], value, target, read[1]);
  };

  const converter = defineConverter({ name, options, blankIsNull: !strict }, convert);
  return Object.assign(converter, {
    with: (more: NumberOptions) => createNumber(name, { ...options, ...more }),
    strict: (strict
      ? converter
      : createNumber(name, { ...options, strict: true })) as NumberConverter,
  });
}
