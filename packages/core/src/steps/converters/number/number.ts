import type { NumberNodeOptions, NumberOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import type { Numeric } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { requireOption } from '../convert/options';
import { PRECISION_LOST } from '../convert/precision';
import { rangeFlaw, type Flaw } from '../convert/range';
import { refuseInput, type Refusal } from '../convert/refusal';
import { withStrictForm } from '../convert/strict-form';
import { isMultiple } from './multiple';
import { readNumber } from './read-number';

export interface NumberConverter<Accepted = Numeric> extends Converter<number>, Takes<Accepted> {
  /** Accepts only numbers, within the same limits. */
  readonly strict: NumberConverter<number>;
  /** Returns a copy with these options merged into the current ones. */
  readonly with: (options: NumberOptions) => NumberConverter<Accepted>;
}

export function createNumber(
  name: 'number' | 'integer',
  options: NumberNodeOptions = {},
): NumberConverter {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = options;
  const { multipleOf, decimal, strict } = options;
  requireOption(name, min <= max, 'min and max must be numbers, min <= max');
  requireOption(
    name,
    (options.above ?? options.below) === undefined || (above < below && above < max && min < below),
    'above and below must be numbers that leave a range',
  );
  requireOption(
    name,
    multipleOf === undefined || (Number.isFinite(multipleOf) && multipleOf > 0),
    'multipleOf must be a number above 0',
  );
  requireOption(name, [undefined, ',', '.'].includes(decimal), "decimal must be ',' or '.'");
  const whole = name === 'integer';
  const target = whole ? 'an integer' : 'a number';

  const flawOf = (read: number): Flaw | undefined => {
    if (!(whole ? Number.isSafeInteger(read) : Number.isFinite(read))) {
      return Number.isInteger(read) ? [PRECISION_LOST, 'precision'] : [];
    }
    const flaw = rangeFlaw(read, min, max);
    if (flaw) return flaw;
    if (read <= above) return [`must be above ${above}`, 'too_small', { above }];
    if (read >= below) return [`must be below ${below}`, 'too_large', { below }];
    return multipleOf && !isMultiple(read, multipleOf)
      ? [`must be a multiple of ${multipleOf}`, 'multiple_of', { multipleOf }]
      : undefined;
  };

  const convert: Run<number> = (value, state) => {
    const read: number | Refusal =
      typeof value === 'number'
        ? value
        : strict
          ? ['invalid_type']
          : readNumber(value, whole, decimal);
    if (typeof read !== 'number')
      return refuseInput(state, read[0], value, target, read[1], read[2]);
    const flaw = flawOf(read);
    return flaw ? refuseInput(state, 'invalid_value', value, target, ...flaw) : read;
  };

  const converter = defineConverter({ name, options, blankIsNull: !strict }, convert);
  return withStrictForm(
    converter,
    strict ? converter : createNumber(name, { ...options, strict: true }),
    {
      with: (more: NumberOptions) => createNumber(name, { ...options, ...more }),
    },
  );
}

/**
 * Returns a finite number from a number, decimal text, a safe bigint, a Decimal or a Long.
 *
 * @example
 * number('12.5'); // 12.5
 * number.with({ decimal: ',' })('1.234,50'); // 1234.5
 */
export const number: NumberConverter = /* @__PURE__ */ createNumber('number');
