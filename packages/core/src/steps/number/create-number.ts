import type { NumberNodeOptions, NumberOptions } from '../../plan/converters';
import type { Run } from '../../plan/run';
import { defineConverter } from '../convert/convert';
import { PRECISION_LOST } from '../convert/precision';
import { refuseInput, type Refusal } from '../convert/refusal';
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

  const convert: Run<number> = (value, state) => {
    const read: number | Refusal =
      typeof value === 'number'
        ? value
        : strict
          ? ['invalid_type']
          : readNumber(value, whole, decimal);
    if (typeof read !== 'number') return refuseInput(state, read[0], value, target, read[1]);
    let hint: string | undefined;
    if (whole ? Number.isSafeInteger(read) : Number.isFinite(read)) {
      if (read >= min && read <= max) return read;
      hint = read < min ? `the minimum is ${min}` : `the maximum is ${max}`;
    } else if (Number.isInteger(read)) hint = PRECISION_LOST;
    return refuseInput(state, 'invalid_value', value, target, hint);
  };

  const converter = defineConverter({ name, options, blankIsNull: !strict }, convert);
  return Object.assign(converter, {
    with: (more: NumberOptions) => createNumber(name, { ...options, ...more }),
    strict: (strict
      ? converter
      : createNumber(name, { ...options, strict: true })) as NumberConverter,
  });
}
