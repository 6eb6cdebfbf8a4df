import { MappingError } from '../errors/mapping-error';
import { dateOrMilliseconds } from '../steps/converters/date/date-or-milliseconds';
import { url } from '../steps/converters/url/url';
import type { Converter } from '../types/step';
import { InvalidStateError } from './invalid-state-error';
import { mapWith, type Guarded } from './optional';

type Target<Result> = Converter<Result> | (new (value: never) => Result);

function construct(Type: Target<unknown>, value: unknown): unknown {
  if ('~remold' in Type) return Type(value);
  // `new Date(text)` guesses, and by the machine's time zone.
  if (Type === Date) return dateOrMilliseconds(value);
  const made = new Type((Type === URL ? url(value) : value) as never);
  if (made instanceof Date) dateOrMilliseconds(made);
  return made;
}

/**
 * Makes a `Date`, a `URL`, an instance of a one-argument class, or a `UUID`, `Email` or `DateTime`.
 * Returns `undefined` for `null` or `undefined`, and throws for a bad value.
 *
 * @example
 * const user = { id: map(UUID, raw.id), deletedAt: map(Date, raw.deleted_at) };
 */
export function map<Result, Value>(Type: Target<Result>, value: Value): Guarded<Value, Result> {
  try {
    return mapWith((present) => construct(Type, present) as Result, value);
  } catch (error) {
    const isFromConverter = error instanceof MappingError && error.name === 'MappingError';
    throw isFromConverter ? new InvalidStateError(error.issues) : error;
  }
}
