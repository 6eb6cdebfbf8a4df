import type { NumberOptions } from '../../../plan/converters';
import type { Converter, Takes } from '../../../types/step';
import type { Numeric } from '../../../types/taken';
import { createNumber } from './create-number';

export interface NumberConverter<Taken = Numeric> extends Converter<number>, Takes<Taken> {
  /** Accepts only numbers, within the same limits. */
  readonly strict: NumberConverter<number>;
  /** Gives a copy with these options on top of the present ones. */
  readonly with: (options: NumberOptions) => NumberConverter<Taken>;
}

/**
 * Gives a finite number from a number, decimal text, a safe bigint, a Decimal or a Long.
 *
 * @example
 * number('12.5'); // 12.5
 * number.with({ decimal: ',' })('1.234,50'); // 1234.5
 */
export const number: NumberConverter = /* @__PURE__ */ createNumber('number');
