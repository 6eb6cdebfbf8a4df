import type { Apply } from './output';
import type { Step } from './step';

// A combinator's type keeps its inner step, because an inline template in there gets its type
// from where it is used: from the mapper's options and from the type of the source.

interface Combinator<Kind, Inner, Extra = never> extends Step<
  Apply<{ '~kind': Kind; '~inner': Inner; '~extra': Extra }>
> {
  /** Exists only as a type, as do `~inner` and `~extra`. */
  readonly '~kind': Kind;
  readonly '~inner': Inner;
  readonly '~extra': Extra;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- interfaces keep their names in hovers */
export interface Each<Item> extends Combinator<'each', Item> {}
export interface RecordOf<Value> extends Combinator<'record', Value> {}
export interface Tuple<Steps, Min = number, Rest = never> extends Combinator<
  'tuple',
  readonly [Steps, Rest],
  Min
> {}
/** The step inside `otherKeys`: a record of values of which the source's type says nothing. */
export interface OtherValues<Value> extends Combinator<'otherKeys', Value> {}
export interface Optional<Inner> extends Combinator<'optional', Inner> {}
export interface Nullable<Inner> extends Combinator<'nullable', Inner> {}
export interface Defaulted<Inner, Value> extends Combinator<'default', Inner, Value> {}
export interface Fallback<Inner, Value> extends Combinator<'fallback', Inner, Value> {}
export interface AsIs extends Combinator<'copy', unknown> {}
export interface Piped<Steps> extends Combinator<'pipe', Steps> {}
export interface Branches<Steps, Choice = unknown> extends Combinator<'branches', Steps, Choice> {}
/** What `awaited` gives. */
export interface Waited<Inner> extends Combinator<'awaited', Inner> {}
/** What `load` gives. `Find` leads from one key to its value, and a `null` key gives `ForNull`. */
export interface Load<Find, ForNull = null> extends Combinator<'load', Find, ForNull> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** The rule that `otherKeys` gives. */
export type OtherKeys<Value> = readonly ['.', OtherValues<Value>];

export interface Check<Value, Narrowed = unknown> extends Combinator<'check', Value, Narrowed> {
  readonly '~checks'?: (value: Value) => void;
}

/** A check whose predicate gives a promise. It is a step only inside `awaited`. */
export interface AsyncCheck<Value> {
  readonly 'this check gives a promise: put it in awaited()': { readonly value: Value };
}

/** Undoes the `readonly` that inferring a literal adds. Each result has a copy of its own. */
type Writable<Value> = Value extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [Key in keyof Value]: Writable<Value[Key]> }
  : Value;

export type DefaultValue<Value> = Value extends () => infer Made ? Writable<Made> : Writable<Value>;
