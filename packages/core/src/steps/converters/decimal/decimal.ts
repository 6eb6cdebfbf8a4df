import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import type { Numeric } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { contentOf, MAX_DIGITS, refuseDigits } from '../convert/exact-number';
import { isPastSafe, PRECISION_LOST } from '../convert/precision';
import { refuseInput } from '../convert/refusal';

const TARGET = 'a decimal';
const PARTS = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Moves the decimal point left by `scale` places. Returns `undefined` past `MAX_DIGITS` digits. */
function withPoint(digits: string, scale: number): string | undefined {
  if (scale > 0) {
    if (Math.max(digits.length, scale + 1) > MAX_DIGITS) return undefined;
    const padded = digits.padStart(scale + 1, '0');
    return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  if (!digits) return '0';
  return digits.length - scale > MAX_DIGITS ? undefined : digits + '0'.repeat(-scale);
}

const toDecimal: Run<string> = (value, state) => {
  const read = contentOf(value);
  if (typeof read === 'number') {
    if (Number.isFinite(read) && isPastSafe(read)) {
      return refuseInput(state, 'invalid_value', value, TARGET, PRECISION_LOST, 'precision');
    }
  } else if (typeof read !== 'string' && typeof read !== 'bigint') {
    return refuseInput(state, 'invalid_type', value, TARGET);
  }
  const parts = PARTS.exec(String(read).trim());
  if (!parts) return refuseInput(state, 'invalid_value', value, TARGET);
  const [, sign, whole, fraction = '', exponent = 0] = parts;
  const digits = (whole + fraction).replace(/^0+/, '');
  const text = withPoint(digits, fraction.length - Number(exponent));
  if (!text) return refuseDigits(state, value, TARGET);
  return sign === '-' && digits ? sign + text : text;
};

/**
 * Returns exact decimal text with no exponent, from text, a safe number, a bigint or a Decimal.
 *
 * @example
 * decimal('19.90'); // '19.90'
 * decimal(1e-7); // '0.0000001'
 */
export const decimal: Converter<string> & Takes<Numeric> = /* @__PURE__ */ defineConverter(
  { name: 'decimal', options: {}, blankIsNull: true },
  toDecimal,
);
