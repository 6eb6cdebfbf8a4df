import { instanceText } from '../convert/instance-text';
import { isPastSafe, keepsDigits, PRECISION_LOST } from '../convert/precision';
import type { Refusal } from '../convert/refusal';
import { ungroup, type DecimalMark } from './grouping';

// Stricter than Number(), which also accepts '', '0x10' and 'Infinity'.
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function readText(written: string, whole: boolean, decimal?: DecimalMark): number | Refusal {
  const text = decimal ? ungroup(written.trim(), decimal) : written.trim();
  const match = DECIMAL.exec(text);
  if (!match) {
    return !decimal && (DECIMAL.test(ungroup(text, ',')) || DECIMAL.test(ungroup(text, '.')))
      ? ['ambiguous', "use .with({ decimal: ',' or '.' })"]
      : ['invalid_value'];
  }
  const value = Number(text);
  // A fraction may be rounded, as 0.1 must be, but not to zero, nor into a valid `integer`.
  const isLossy = isPastSafe(value)
    ? !match[1] || !keepsDigits(text, value)
    : (whole || !value) && text !== String(value) && !keepsDigits(text, value);
  return isLossy ? ['invalid_value', PRECISION_LOST, 'precision'] : value;
}

/** Reads a value that is not a number yet. With `whole`, no digit may be rounded away. */
export function readNumber(
  value: unknown,
  whole: boolean,
  decimal?: DecimalMark,
): number | Refusal {
  if (typeof value === 'string') return readText(value, whole, decimal);
  // Instances always print a decimal point, so the `decimal` option does not apply.
  const text = instanceText(value);
  return text ? readText(text, whole) : ['invalid_type'];
}
