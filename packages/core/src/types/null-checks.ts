// Without `strictNullChecks`, `null` and `undefined` vanish from unions and extend every type, and
// `unknown` extends any object type whose keys are all optional. The three aliases below replace those
// keywords in conditional types. With the option on, each is exactly its keyword and costs nothing.

export type HasNullChecks = undefined extends string ? false : true;

/** Marks a missing key or option. `void` stays in a union, and extends no other type. */
export type Undefined = HasNullChecks extends true ? undefined : void;

/**
 * `Unknown extends Value` holds only for `unknown` and `any`.
 * @tier adapter
 */
export type Unknown = HasNullChecks extends true ? unknown : void | symbol;

/** `Null extends Value` holds if the compiler knows that the value may be `null`. */
export type Null = HasNullChecks extends true ? null : Unknown;

/** A type argument that defaults to `undefined`, in a form that can be compared. */
export type OrUndefined<Argument> = HasNullChecks extends true
  ? Argument
  : Argument extends undefined
    ? Undefined
    : Argument;

/** Without null checks, a literal `null` or `undefined` is inferred as `any`. This drops it again. */
export type WithoutWidenedNull<Value> = HasNullChecks extends true
  ? Value
  : 0 extends 1 & Value
    ? never
    : Value;
