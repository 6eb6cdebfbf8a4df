import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import type { DriverNumber, Scalar } from '../../../types/accepted';
import { isScalar } from '../choice/choice';
import { defineConverter } from '../convert/convert';
import { refuseInput } from '../convert/refusal';
import { withStrictForm } from '../convert/strict-form';
import { unwrapNumber } from '../convert/unwrap-number';

export interface BooleanConverter
  extends Converter<boolean>, Takes<Scalar | DriverNumber | Uint8Array> {
  /** Accepts only `true` and `false`. */
  readonly strict: Converter<boolean> & Takes<boolean>;
}

const TRUE = ['true', '1', 'yes', 'y', 't', 'on'];
const FALSE = ['false', '0', 'no', 'n', 'f', 'off'];

const checkBoolean: Run<boolean> = (value, state) =>
  typeof value === 'boolean' ? value : refuseInput(state, 'invalid_type', value, 'a boolean');

/** MySQL drivers return a BIT(1) column as a one-byte buffer. */
function contentOf(value: unknown): unknown {
  const isByte = ArrayBuffer.isView(value) && value.byteLength === 1;
  return isByte ? (value as Uint8Array)[0] : unwrapNumber(value);
}

const toBoolean: Run<boolean> = (value, state) => {
  if (typeof value === 'boolean') return value;
  const read = typeof value === 'object' ? contentOf(value) : value;
  if (!isScalar(read)) return checkBoolean(value, state);
  const text = (typeof read === 'string' ? read : String(read)).toLowerCase();
  if (TRUE.includes(text)) return true;
  if (FALSE.includes(text)) return false;
  const trimmed = text.trim();
  if (TRUE.includes(trimmed) || FALSE.includes(trimmed)) return TRUE.includes(trimmed);
  return refuseInput(state, 'invalid_value', value, 'a boolean');
};

function createBoolean(): BooleanConverter {
  const options = { strict: true } as const;
  return withStrictForm(
    defineConverter({ name: 'boolean', options: {}, blankIsNull: true }, toBoolean),
    defineConverter({ name: 'boolean', options }, checkBoolean),
  );
}

/**
 * Returns a boolean from a boolean, `1` or `0` (also as a bigint or one byte), or text such as `yes`
 * or `OFF`.
 *
 * @example
 * boolean('false'); // false
 */
export const boolean: BooleanConverter = /* @__PURE__ */ createBoolean();
