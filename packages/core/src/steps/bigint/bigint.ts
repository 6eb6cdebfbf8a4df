import type { Run } from '../../plan/run';
import { refuse } from '../../runtime/fail';
import type { Converter } from '../../types/step';
import { defineConverter } from '../convert/convert';
import { PRECISION_LOST } from '../convert/precision';

const TARGET = 'a bigint';

const toBigint: Run<bigint> = (value, state) => {
  if (typeof value === 'string') {
    const digits = /^\s*[+-]?(\d+)\s*$/.exec(value)?.[1];
    // BigInt() takes more than linear time, so the length is bounded.
    if (digits && digits.length <= 1000) return BigInt(value);
    return refuse(state, 'invalid_value', value, TARGET, digits && 'it has over 1000 digits');
  }
  if (typeof value === 'bigint') return value;
  if (typeof value !== 'number') return refuse(state, 'invalid_type', value, TARGET);
  if (Number.isSafeInteger(value)) return BigInt(value);
  const hint = Number.isInteger(value) ? PRECISION_LOST : undefined;
  return refuse(state, 'invalid_value', value, TARGET, hint);
};

/**
 * Gives a bigint from a bigint, integer text or a safe integer.
 *
 * @example
 * bigint('9007199254740993'); // 9007199254740993n
 */
export const bigint: Converter<bigint> = /* @__PURE__ */ defineConverter(
  { name: 'bigint', options: {}, blankIsNull: true },
  toBigint,
);
