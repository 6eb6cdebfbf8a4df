/** `Result`, and `undefined` as well if `Value` may be `null` or `undefined`. */
export type Guarded<Value, Result> = 0 extends 1 & Value
  ? Result
  : unknown extends Value
    ? Result | undefined
    : Value extends null | undefined
      ? undefined
      : Result;

/**
 * Turns `null` into `undefined`, and keeps all else: `''`, `0` and `false` too.
 *
 * @example
 * const user = { bio: optional(raw.bio) };
 */
export function optional<Value>(value: Value): Value extends null ? undefined : Value {
  return (value ?? undefined) as never;
}

/**
 * Runs a mapper on a value, or returns `undefined` for `null` or `undefined`.
 *
 * @example
 * const user = { address: mapWith(toAddress, raw.address) };
 */
export function mapWith<Value, Result>(
  mapper: (value: NoInfer<NonNullable<Value>>) => Result,
  value: Value,
): Guarded<Value, Result> {
  return (value == null ? undefined : mapper(value)) as never;
}
