import type { Check, Piped } from './combinators';
import type { NoOptions } from './options';
import type { Chain } from './output';
import type { ReadFrom } from './path';
import type { AnyStep, Paths } from './rule';

// Only a parameter of its own gives an arrow function the type that the step before it gave, hence
// one signature for each length. Past five steps, parameters need annotations.

type After<Value, Steps> =
  Chain<Steps, Value, NoOptions> extends infer Result
    ? Exclude<Result, Chain<Steps, Value, NoOptions, never> extends never ? never : undefined>
    : never;

/** The `Check` member is only there to tell `check(...)` what its value is. */
type Next<Step, Value> = Step & Partial<Pick<Check<Value>, '~checks'>>;

export interface PipeFunction {
  <const A extends AnyStep>(a: A): NoInfer<Piped<[A]>>;
  <const A extends AnyStep, const B extends AnyStep<After<unknown, [A]>>>(
    a: A,
    b: Next<B, After<unknown, [A]>>,
  ): NoInfer<Piped<[A, B]>>;
  <const Steps extends readonly AnyStep[]>(...steps: Steps): NoInfer<Piped<Steps>>;
}

export interface FieldFunction<Source = unknown, Context = unknown> {
  <const From extends Paths, const A extends AnyStep<ReadFrom<Source, From>, Context>>(
    from: From,
    a: A,
  ): NoInfer<readonly [From, A]>;
}
