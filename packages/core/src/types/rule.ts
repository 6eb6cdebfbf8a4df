import type { CheckedPaths } from './checker/path';
import type { DefaultValue } from './combinators';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

/**
 * A user's function. As a method's type it accepts narrower annotated parameters, which is how a
 * template with no source type says what it expects.
 */
export type Callback<Result = unknown, Value = unknown, Context = unknown> = {
  call(value: Value, context: Context): Result;
}['call'];

/** Whatever can stand after a path: a step, a Standard Schema, a function or an inline template. */
export type AnyStep<Value = unknown, Context = unknown> =
  Step | StandardSchema | Callback<unknown, Value, Context> | Template;

export type Paths = string | readonly [string, ...string[]];

/** Says where one value of the result comes from. */
export type Rule =
  string | AnyStep | readonly [Paths, ...AnyStep[]] | Computed<unknown> | Visible<unknown>;

/** The shape of the result, with a rule at each leaf. */
export interface Template {
  readonly [key: string]: Rule;
}

/** The rule that `computed` gives. */
export interface Computed<Value, Compute = unknown> {
  readonly '~rule': (key: string, scope: never) => unknown;
  readonly '~computed': Value;
  readonly '~function'?: Compute;
}

/** The rule that `visibleIf` gives. */
export interface Visible<Inner, Test = unknown> {
  readonly '~rule': (key: string, scope: never) => unknown;
  readonly '~visible': Inner;
  readonly '~function'?: Test;
}

export interface ComputedFunction<
  Model = Record<string, unknown>,
  Source = unknown,
  Context = unknown,
> {
  <
    Value,
    const Default = never,
    Mapped = Model,
    From extends Source = Source,
    With extends Context = Context,
    Compute = unknown,
  >(
    compute: ((mapped: Mapped, source: From, context: With) => Value) & Compute,
    options?: { readonly default?: Default },
  ): NoInfer<Computed<Value | DefaultValue<Default>, Compute>>;
}

type PathHints<Inner, Source> = Inner extends readonly [infer From, ...infer Steps]
  ? readonly [CheckedPaths<From, Source, true>, ...Steps]
  : Inner extends string
    ? CheckedPaths<Inner, Source, true>
    : never;

export interface VisibleIfFunction<Source = unknown, Context = unknown> {
  <const Inner extends Rule, Test = unknown>(
    predicate: Callback<boolean | undefined, Source, Context> & Test,
    // The second member gives completions. A wrong path is reported by the template around it.
    rule: Inner | NoInfer<PathHints<Inner, Source>>,
  ): Visible<Inner, NoInfer<Test>>;
}
