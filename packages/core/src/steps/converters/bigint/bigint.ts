import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import type { Numeric } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { contentOf, MAX_DIGITS, refuseDigits } from '../convert/exact-number';
import { PRECISION_LOST } from '../convert/precision';
import { refuseInput } from '../convert/refusal';

const TARGET = 'a bigint';

const toBigint: Run<bigint> = (value, state) => {
  const read = contentOf(value);
  if (typeof read === 'string') {
    const digits = /^\s*[+-]?(\d+)\s*$/.exec(read)?.[1];
    if (!digits) return refuseInput(state, 'invalid_value', value, TARGET);
    return digits.length <= MAX_DIGITS ? BigInt(read) : refuseDigits(state, value, TARGET);
  }
  if (typeof read === 'bigint') return read;
  if (typeof read !== 'number') return refuseInput(state, 'invalid_type', value, TARGET);
  if (Number.isSafeInteger(read)) return BigInt(read);
  const hint = Number.isInteger(read) ? PRECISION_LOST : undefined;
  return refuseInput(state, 'invalid_value', value, TARGET, hint, hint && 'precision');
};

/**
 * Returns a bigint from a bigint, integer text, a safe integer, a Long or a whole Decimal.
 *
 * @example
 * bigint('9007199254740993'); // 9007199254740993n
 */
export const bigint: Converter<bigint> & Takes<Numeric> = /* @__PURE__ */ defineConverter(
  { name: 'bigint', options: {}, blankIsNull: true },
  toBigint,
);
