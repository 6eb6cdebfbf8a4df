import type { Apply } from './output';
import type { Step } from './step';

// A combinator's type keeps its inner step, because the type of an inline template depends on where it
// is used: on the mapper's options and on the source type.

interface Combinator<Kind, Inner, Extra = never> extends Step<
  Apply<{ '~kind': Kind; '~inner': Inner; '~extra': Extra }>
> {
  readonly '~kind': Kind;
  readonly '~inner': Inner;
  readonly '~extra': Extra;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- interfaces keep their names in hovers */ /**
 *
 * @tier compiler
 */
export interface Each<Item> extends Combinator<'each', Item> {}
/** @tier compiler */
export interface RecordOf<Value> extends Combinator<'record', Value> {}
/** @tier compiler */
export interface Tuple<Steps, Min = number, Rest = never> extends Combinator<
  'tuple',
  readonly [Steps, Rest],
  Min
> {}
/**
 * The step inside `otherKeys`: a record of the values under keys that no rule reads.
 * @tier compiler
 */
export interface OtherValues<Value> extends Combinator<'otherKeys', Value> {}
/** @tier compiler */
export interface Optional<Inner> extends Combinator<'optional', Inner> {}
/** @tier compiler */
export interface Nullable<Inner> extends Combinator<'nullable', Inner> {}
/** @tier compiler */
export interface Defaulted<Inner, Value> extends Combinator<'default', Inner, Value> {}
/** @tier compiler */
export interface Fallback<Inner, Value> extends Combinator<'fallback', Inner, Value> {}
/** @tier compiler */
export interface AsIs extends Combinator<'copy', unknown> {}
/** @tier compiler */
export interface Piped<Steps> extends Combinator<'pipe', Steps> {}
/** @tier compiler */
export interface Branches<Steps, Choice = unknown> extends Combinator<'branches', Steps, Choice> {}
/**
 * The step that `awaited` returns.
 * @tier compiler
 */
export interface Waited<Inner> extends Combinator<'awaited', Inner> {}
/**
 * The step that `load` returns. `Find` maps one key to its value; a `null` key yields `ForNull`.
 * @tier compiler
 */
export interface Load<Find, ForNull = null> extends Combinator<'load', Find, ForNull> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/**
 * The rule that `otherKeys` returns.
 * @tier compiler
 */
export type OtherKeys<Value> = readonly ['.', OtherValues<Value>];

/** @tier compiler */
export interface Check<Value, Narrowed = unknown> extends Combinator<'check', Value, Narrowed> {
  readonly '~checks'?: (value: Value) => void;
}

/**
 * A check with an async predicate. It is a step only inside `awaited`.
 * @tier compiler
 */
export interface AsyncCheck<Value> {
  readonly 'this check gives a promise: put it in awaited()': { readonly value: Value };
}

/** Undoes the `readonly` that inferring a literal adds. Each result has a copy of its own. */
type Mutable<Value> = Value extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [Key in keyof Value]: Mutable<Value[Key]> }
  : Value;

export type DefaultValue<Value> = Value extends () => infer Made ? Mutable<Made> : Mutable<Value>;
