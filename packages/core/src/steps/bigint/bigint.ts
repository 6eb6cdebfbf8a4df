import { classOf } from '../../errors/format';
import type { Run } from '../../plan/run';
import type { Converter, Takes } from '../../types/step';
import type { Numeric } from '../../types/taken';
import { defineConverter } from '../convert/convert';
import { instanceText } from '../convert/instance-text';
import { PRECISION_LOST } from '../convert/precision';
import { refuseInput } from '../convert/refusal';

const TARGET = 'a bigint';

/** What an instance holds, unless its text would be misread as exact decimal digits. */
function contentOf(value: object | null): unknown {
  const marks: { _bsontype?: string } = classOf(value).prototype;
  if (marks._bsontype === 'Double') return Number(value);
  return 'toHexString' in marks ? value : instanceText(value);
}

const toBigint: Run<bigint> = (value, state) => {
  const read = typeof value === 'object' ? contentOf(value) : value;
  if (typeof read === 'string') {
    const digits = /^\s*[+-]?(\d+)\s*$/.exec(read)?.[1];
    // BigInt() takes more than linear time, so the length is bounded.
    if (digits && digits.length <= 1000) return BigInt(read);
    return refuseInput(state, 'invalid_value', value, TARGET, digits && 'it has over 1000 digits');
  }
  if (typeof read === 'bigint') return read;
  if (typeof read !== 'number') return refuseInput(state, 'invalid_type', value, TARGET);
  if (Number.isSafeInteger(read)) return BigInt(read);
  const hint = Number.isInteger(read) ? PRECISION_LOST : undefined;
  return refuseInput(state, 'invalid_value', value, TARGET, hint);
};

/**
 * Gives a bigint from a bigint, integer text, a safe integer, a Long or a whole Decimal.
 *
 * @example
 * bigint('9007199254740993'); // 9007199254740993n
 */
export const bigint: Converter<bigint> & Takes<Numeric> = /* @__PURE__ */ defineConverter(
  { name: 'bigint', options: {}, blankIsNull: true },
  toBigint,
);
