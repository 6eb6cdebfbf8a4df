// Each type in this folder says what a part of a template should have been, in the same shape, so
// that the compiler reports a mistake on its own line. `unknown` means that the part is right. Where
// no right rule can be named, the expected type is a sentence, which nothing fits.
//
// The compiler remembers each type by its arguments. So the checks of a step take the type of its
// value and not the source or the key, and a second `nullable(string)` over text costs nothing.

/**
 * `loose` is `typed`, and `strict` is `typed.strict`. `trial` is strict too, but inside `either` or
 * `fallback`, where a value that a step refuses is no mistake.
 */
export type Level = 'loose' | 'strict' | 'trial';

/** What stays the same through a template. */
export interface Setting<Options = unknown, Context = unknown, At extends Level = Level> {
  readonly options: Options;
  readonly context: Context;
  readonly level: At;
}

export type OnTrial<With extends Setting> = With['level'] extends 'loose'
  ? With
  : Setting<With['options'], With['context'], 'trial'>;

/** `Expected`, unless an earlier check has found a fault. */
export type Unless<Fault, Expected> = [Fault] extends [never] ? Expected : Fault;

/** Where nothing is known of a value, a function may say what it expects. */
export type Handed<Value> = unknown extends Value ? never : Value;

export type Same<A, B> =
  (<Probe>() => Probe extends A ? 1 : 0) extends <Probe>() => Probe extends B ? 1 : 0
    ? true
    : false;
