import type { Unknown } from '../types/null-checks';
import { readKey } from '../engines/closures/property';
import { InvalidStateError } from './invalid-state-error';

type KeyOf<Raw> = Unknown extends Raw
  ? string
  : [keyof NonNullable<Raw>] extends [never]
    ? string
    : keyof NonNullable<Raw> & string;

type Present<Raw, Key extends string> = 0 extends 1 & Raw
  ? Raw
  : {
      [Name in Key]: NonNullable<
        Name extends keyof NonNullable<Raw> ? NonNullable<Raw>[Name] : unknown
      >;
    };

/**
 * Throws an `InvalidStateError` that names each key whose value is `null` or `undefined`. `''`, `0`
 * and `false` are values.
 *
 * @example
 * ensureProperties(raw, ['id', 'created_at']);
 */
export function ensureProperties<Raw, const Key extends KeyOf<Raw>>(
  raw: Raw,
  keys: readonly Key[],
): asserts raw is Raw & Present<Raw, Key> {
  const missing = keys.filter((key) => readKey(raw, key) == null);
  if (!missing.length) return;
  throw new InvalidStateError(
    missing.map((key) => ({
      code: 'missing',
      reason: 'missing',
      params: {},
      path: [key],
      sourcePath: [key],
      message: `Missing required field: ${key}`,
    })),
  );
}
