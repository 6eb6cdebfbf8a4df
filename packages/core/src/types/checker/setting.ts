import type { Unknown } from '../null-checks';

// Each `Checked…` type computes the expected type of one part of a template, in the same shape, so that
// an error lands on its own line. docs/internals/type-system.md follows an example.
//
// The compiler caches a type by its arguments. Step checks therefore depend on the value's type, not on
// the source or key, and a second `nullable(string)` over a string costs nothing.

/** `loose` is `typed`. `trial` is `strict` inside `either` or `fallback`, where steps may fail. */
export type Level = 'loose' | 'strict' | 'trial';

/** The parameters that are constant throughout a template. */
export interface Setting<Options = unknown, Context = unknown, At extends Level = Level> {
  readonly options: Options;
  readonly context: Context;
  readonly level: At;
}

export type OnTrial<With extends Setting> = With['level'] extends 'loose'
  ? With
  : Setting<With['options'], With['context'], 'trial'>;

/** `Fault` if there is one, and otherwise `Expected`. */
export type Unless<Fault, Expected> = [Fault] extends [never] ? Expected : Fault;

/** `unknown` becomes `never`, so that a function may annotate its parameter with any type. */
export type Argument<Value> = Unknown extends Value ? never : Value;

export type Same<A, B> =
  (<Probe>() => Probe extends A ? 1 : 0) extends <Probe>() => Probe extends B ? 1 : 0
    ? true
    : false;
