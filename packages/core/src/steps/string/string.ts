import type { Run } from '../../plan/run';
import type { Converter, Takes } from '../../types/step';
import type { DriverNumber, Scalar, WritesText } from '../../types/taken';
import { defineConverter } from '../convert/convert';
import { instanceText } from '../convert/instance-text';
import { isPastSafe, PRECISION_LOST } from '../convert/precision';
import { refuseInput } from '../convert/refusal';

export interface StringConverter
  extends Converter<string>, Takes<Scalar | WritesText | DriverNumber> {
  /** Accepts only text. */
  readonly strict: Converter<string> & Takes<string>;
}

const checkString: Run<string> = (value, state) =>
  typeof value === 'string' ? value : refuseInput(state, 'invalid_type', value, 'a string');

const toString: Run<string> = (value, state) => {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' && isPastSafe(value)) {
    const hint = Number.isFinite(value) ? PRECISION_LOST : undefined;
    return refuseInput(state, 'invalid_value', value, 'a string', hint);
  }
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const hint = ArrayBuffer.isView(value) ? 'decode it first' : undefined;
  return instanceText(value) ?? refuseInput(state, 'invalid_type', value, 'a string', hint);
};

function createString(): StringConverter {
  return Object.assign(defineConverter({ name: 'string', options: {} }, toString), {
    strict: defineConverter({ name: 'string', options: { strict: true } }, checkString),
  });
}

/**
 * Gives text from text, a number, a bigint, a boolean, a driver's Long or Decimal128, or an
 * instance whose `toJSON()` is text.
 *
 * @example
 * string(42); // '42'
 */
export const string: StringConverter = /* @__PURE__ */ createString();
