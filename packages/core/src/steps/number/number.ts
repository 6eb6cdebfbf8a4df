import type { NumberOptions } from '../../plan/converters';
import type { Converter } from '../../types/step';
import { createNumber } from './create-number';

export interface NumberConverter extends Converter<number> {
  /** Accepts only numbers, within the same limits. */
  readonly strict: NumberConverter;
  /** Gives a copy with these options on top of the present ones. */
  readonly with: (options: NumberOptions) => NumberConverter;
}

/**
 * Gives a finite number from a number, decimal text, a safe bigint, a Decimal or a Long.
 *
 * @example
 * number('12.5'); // 12.5
 * number.with({ decimal: ',' })('1.234,50'); // 1234.5
 */
export const number: NumberConverter = /* @__PURE__ */ createNumber('number');
