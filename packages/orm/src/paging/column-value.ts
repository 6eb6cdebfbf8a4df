import type { Value } from './condition';
import type { ColumnType } from './table';

const INTEGER = /^-?\d{1,20}$/;
const DECIMAL = /^-?\d{1,1000}(\.\d{1,1000})?(e[+-]?\d{1,3})?$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const DAY = /^(?!0000)\d{4}-\d\d-\d\d$/;
const TIME = /^[T ]([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,6})?(Z|[+-](0\d|1[0-5])(:[0-5]\d){0,2})?$/;
const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

function integerIn(min: bigint, max: bigint, value: unknown): Value | undefined {
  if (typeof value === 'number' ? !Number.isSafeInteger(value) : !INTEGER.test(String(value)))
    return undefined;
  const integer = BigInt(String(value));
  if (integer < min || integer > max) return undefined;
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

function floatOf(bits: number, value: unknown): number | undefined {
  const float = DECIMAL.test(String(value)) ? Number(value) : NaN;
  const stored = bits === 32 ? Math.fround(float) : float;
  // PostgreSQL raises an error for an underflow too.
  return Number.isFinite(stored) && (stored !== 0 || float === 0) ? float : undefined;
}

function isDay(text: string): boolean {
  return DAY.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

function dayOf(value: unknown): string | undefined {
  const text = value instanceof Date ? value.toJSON()?.replace('T00:00:00.000Z', '') : value;
  return typeof text === 'string' && isDay(text) ? text : undefined;
}

function timestampOf(value: unknown): Value | undefined {
  const text = value instanceof Date ? value.toJSON() : value;
  const isValid = typeof text === 'string' && isDay(text.slice(0, 10)) && TIME.test(text.slice(10));
  return isValid ? (value as Value) : undefined;
}

/** Returns the value in the one form that its column type has, or `undefined` if it does not fit. */
export function columnValue(type: ColumnType, value: unknown): Value | undefined {
  if (value === null || value === undefined) return undefined;
  switch (type.kind) {
    case 'integer':
      return integerIn(type.min, type.max, value);
    case 'float':
      return floatOf(type.bits, value);
    case 'decimal':
      return DECIMAL.test(String(value)) ? String(value) : undefined;
    case 'text':
      return typeof value === 'string' && !value.includes('\0') ? value : undefined;
    case 'uuid':
      return typeof value === 'string' && UUID.test(value) ? value : undefined;
    case 'enum':
      return type.values.find((member) => member === String(value));
    case 'boolean':
      return BOOLEANS.get(String(value));
    case 'date':
      return dayOf(value);
    case 'timestamp':
      return timestampOf(value);
  }
}

/** What a client may send. An enum's members are not listed, since the response may rename them. */
export function expectation(type: ColumnType): string {
  switch (type.kind) {
    case 'integer':
      return `an integer from ${type.min} to ${type.max}`;
    case 'float':
    case 'decimal':
      return 'a number in the range of this field';
    case 'text':
      return 'text without a NUL character';
    case 'uuid':
      return 'a UUID';
    case 'enum':
      return 'one of the values of this field';
    case 'boolean':
      return 'true or false';
    case 'date':
      return 'a date without a time, in the years 1 to 9999';
    case 'timestamp':
      return 'a date and time in the years 1 to 9999';
  }
}
