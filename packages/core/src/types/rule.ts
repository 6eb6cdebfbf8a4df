import type { CheckedPaths } from './checker/path';
import type { DefaultValue } from './combinators';
import type { RegisteredContext } from './context';
import type { Needed, NeedsOf, NeedsOption } from './declared-needs';
import type {
  CheckedReads,
  ComputeOver,
  GuardOver,
  Handed,
  HandedBound,
  ReadsOption,
} from './declared-reads';
import type { WithoutWidenedNull } from './null-checks';
import type { Apply } from './output';
import type { StartsAwaited } from './settled';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';
import type { Waiting, Waits } from './async-detection';

/** A user's function. Method syntax lets it annotate its parameters with narrower types. */
export type Callback<Result = unknown, Value = unknown, Context = unknown> = {
  call(value: Value, context: Context): Result;
}['call'];

/** Anything that can follow a path: a step, a Standard Schema, a function or an inline template. */
export type AnyStep<Value = unknown, Context = unknown> =
  Step | StandardSchema | Callback<unknown, Value, Context> | Template;

/**
 * The result of `firstOf`. It is allowed wherever a path is.
 * @tier compiler
 */
export interface FirstOf<Texts extends readonly string[] = readonly string[]> {
  readonly '~rule': (key: string, scope: never) => unknown;
  readonly '~paths': Texts;
}

export type Paths = string | readonly [string, ...string[]] | FirstOf;

/** Says where one value of the result comes from. */
export type Rule =
  | string
  | AnyStep
  | readonly [Paths, ...AnyStep[]]
  | FirstOf
  | Computed<unknown>
  | Visible<unknown>;

/** The shape of the result, with a rule at each leaf. */
export interface Template {
  readonly [key: string]: Rule;
}

/**
 * The rule that `computed` returns.
 * @tier compiler
 */
export interface Computed<Value, Compute = unknown> {
  readonly '~rule': (key: string, scope: never) => unknown;
  readonly '~computed': Value;
  readonly '~function'?: Compute;
}

/**
 * The rule that `visibleIf` returns.
 * @tier compiler
 */
export interface Visible<Inner, Test = unknown> {
  readonly '~rule': (key: string, scope: never) => unknown;
  readonly '~visible': Inner;
  readonly '~function'?: Test;
}

/** Applies a step, if there is one. */
type Through<Step, Value> = [Step] extends [never] ? Value : Apply<Step, Value>;

/**
 * The function of a computed field, marked `Waiting` if the step after it is async.
 * @tier compiler
 */
export type Feeding<Compute, As> = [Waits<As>] extends [never]
  ? Compute
  : (true extends StartsAwaited<[As]> ? Promising<Compute> : Compute) & Waiting;

type Promising<Compute> = Compute extends (...parameters: infer Parameters) => infer Result
  ? (...parameters: Parameters) => Awaited<Result>
  : Compute;

/** @tier compiler */
export interface FromContextFunction<Context = RegisteredContext> {
  <Value, With extends Context = Context, const As extends AnyStep = never>(
    read: (context: With) => Value,
    step?: As,
  ): NoInfer<
    Computed<
      Through<As, Value>,
      Feeding<(mapped: unknown, source: unknown, context: With) => Value, As>
    >
  >;
}

/** @tier compiler */
export interface ComputedFunction<
  Model = Record<string, unknown>,
  Source = unknown,
  Context = unknown,
> {
  <
    Value,
    const Reads extends readonly string[],
    const Default = never,
    Mapped = Model,
    From extends HandedBound<Source, Reads> = Handed<Source, Reads> & HandedBound<Source, Reads>,
    With extends Context = Context,
    Compute = unknown,
    const As extends AnyStep = never,
    Expected = CheckedReads<Reads, Source, Compute, 1>,
    const Needs extends readonly string[] | undefined = undefined,
  >(
    compute: ((mapped: Needed<Mapped, Needs>, source: From, context: With) => Value) & Compute,
    options: ReadsOption<Reads, Expected> &
      NeedsOption<Needs, Compute, NeedsOf<Model & Mapped>> & {
        readonly default?: Default;
        readonly as?: As;
      },
  ): NoInfer<
    Computed<
      Through<As, Value | WithoutWidenedNull<DefaultValue<Default>>>,
      Feeding<ComputeOver<Source, Compute>, As>
    >
  >;

  <
    Value,
    const Default = never,
    Mapped = Model,
    From extends Source = Source,
    With extends Context = Context,
    Compute = unknown,
    const As extends AnyStep = never,
    const Needs extends readonly string[] | undefined = undefined,
  >(
    compute: ((mapped: Needed<Mapped, Needs>, source: From, context: With) => Value) & Compute,
    options?: NeedsOption<Needs, Compute, NeedsOf<Model & Mapped>> & {
      readonly default?: Default;
      readonly as?: As;
      readonly reads?: undefined;
    },
  ): NoInfer<
    Computed<Through<As, Value | WithoutWidenedNull<DefaultValue<Default>>>, Feeding<Compute, As>>
  >;
}

type PathHints<Inner, Source> = Inner extends readonly [infer From, ...infer Steps]
  ? readonly [CheckedPaths<From, Source, true>, ...Steps]
  : Inner extends string
    ? CheckedPaths<Inner, Source, true>
    : never;

/** @tier compiler */
export interface VisibleIfFunction<Source = unknown, Context = unknown> {
  <
    const Inner extends Rule,
    const Reads extends readonly string[],
    From extends HandedBound<Source, Reads> = Handed<Source, Reads> & HandedBound<Source, Reads>,
    Test = unknown,
    Expected = CheckedReads<Reads, Source, Test, 0>,
  >(
    predicate: Callback<boolean | undefined, From, Context> & Test,
    rule: Inner | NoInfer<PathHints<Inner, Source>>,
    options: ReadsOption<Reads, Expected>,
  ): Visible<Inner, NoInfer<GuardOver<Source, Test>>>;

  <const Inner extends Rule, Test = unknown>(
    predicate: Callback<boolean | undefined, Source, Context> & Test,
    // The second member supplies completions. The enclosing template reports a wrong path.
    rule: Inner | NoInfer<PathHints<Inner, Source>>,
  ): Visible<Inner, NoInfer<Test>>;

  /**
   * Guards several keys with one call of the predicate.
   *
   * @example
   * mapper({ name: string, ...visibleIf.all(isSelf, { email: string, phone: string }) });
   */
  readonly all: {
    <
      const Rules extends Template,
      const Reads extends readonly string[],
      From extends HandedBound<Source, Reads> = Handed<Source, Reads> & HandedBound<Source, Reads>,
      Test = unknown,
      Expected = CheckedReads<Reads, Source, Test, 0>,
    >(
      predicate: Callback<boolean | undefined, From, Context> & Test,
      rules: Rules,
      options: ReadsOption<Reads, Expected>,
    ): NoInfer<{ readonly [Key in keyof Rules]: Visible<Rules[Key], GuardOver<Source, Test>> }>;

    <const Rules extends Template, Test = unknown>(
      predicate: Callback<boolean | undefined, Source, Context> & Test,
      rules: Rules,
    ): NoInfer<{ readonly [Key in keyof Rules]: Visible<Rules[Key], Test> }>;
  };
}
