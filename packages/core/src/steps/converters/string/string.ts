import type { StringNodeOptions, StringOptions } from '../../../plan/converters';
import { FAILED, type Run } from '../../../plan/run';
import { fail } from '../../../engines/closures/fail';
import type { Converter, Takes } from '../../../types/step';
import type { DriverNumber, Scalar, WritesText } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { instanceText } from '../convert/instance-text';
import { refuseLength, requireLengths } from '../convert/length';
import { requireOption } from '../convert/options';
import { isPastSafe, PRECISION_LOST } from '../convert/precision';
import { refuseInput } from '../convert/refusal';
import { withStrictForm } from '../convert/strict-form';

export interface StringConverter<Accepted = Scalar | WritesText | DriverNumber>
  extends Converter<string>, Takes<Accepted> {
  /** Accepts only text, with the same options. */
  readonly strict: StringConverter<string>;
  /** Returns a copy with these options merged into the current ones. */
  readonly with: (options: StringOptions) => StringConverter<Accepted>;
}

const checkString: Run<string> = (value, state) =>
  typeof value === 'string' ? value : refuseInput(state, 'invalid_type', value, 'a string');

const toString: Run<string> = (value, state) => {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' && isPastSafe(value)) {
    const hint = Number.isFinite(value) ? PRECISION_LOST : undefined;
    return refuseInput(state, 'invalid_value', value, 'a string', hint, hint && 'precision');
  }
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const hint = ArrayBuffer.isView(value) ? 'decode it first' : undefined;
  return instanceText(value) ?? refuseInput(state, 'invalid_type', value, 'a string', hint);
};

function withLimits(read: Run<string>, options: StringOptions): Run<string> {
  const { trim, case: letters, min = 0, max = min, pattern } = options;
  return (value, state) => {
    let text = read(value, state);
    if (text === FAILED) return text;
    if (trim) text = text.trim();
    if (letters) text = letters === 'lower' ? text.toLowerCase() : text.toUpperCase();
    // A code point is at most two UTF-16 units, so the rest of the text cannot change the answer.
    if (refuseLength(state, [...text.slice(0, 2 * max + 1)].length, options)) return FAILED;
    // Unlike `test`, `search` keeps no state in a pattern with the flag `g` or `y`.
    return pattern && text.search(pattern) < 0
      ? fail(state, 'invalid_value', `must match ${pattern}`, {
          reason: 'pattern',
          params: { pattern: pattern.source },
        })
      : text;
  };
}

function createString(options: StringNodeOptions = {}): StringConverter {
  const { strict, trim, case: letters, pattern, ...lengths } = options;
  requireLengths('string', lengths);
  requireOption('string', [undefined, true, false].includes(trim), 'trim must be a boolean');
  requireOption(
    'string',
    [undefined, 'lower', 'upper'].includes(letters),
    "case must be 'lower' or 'upper'",
  );
  requireOption(
    'string',
    pattern === undefined || pattern instanceof RegExp,
    'pattern must be a RegExp',
  );
  const read = strict ? checkString : toString;
  const isPlain = Object.keys(options).every((key) => key === 'strict');
  const converter = defineConverter(
    { name: 'string', options },
    isPlain ? read : withLimits(read, options),
  );
  return withStrictForm(
    converter,
    strict ? converter : createString({ ...options, strict: true }),
    {
      with: (more: StringOptions) => createString({ ...options, ...more }),
    },
  );
}

/**
 * Returns text from text, a number, a bigint, a boolean, a driver's Long or Decimal128, or an
 * instance whose `toJSON()` is text.
 *
 * @example
 * string(42); // '42'
 * string.with({ trim: true, case: 'upper', max: 3 })(' eur '); // 'EUR'
 */
export const string: StringConverter = /* @__PURE__ */ createString();
