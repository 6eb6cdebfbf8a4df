import type { CheckedPaths } from './checker/path';
import type { Piped } from './combinators';
import type { After } from './output';
import type { ReadFrom } from './path';
import type { AnyStep, Paths } from './rule';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

// Inference needs one type parameter for each step. After the fifth, arrow functions need annotations.

/** Drops omitted arguments, which are inferred as their whole constraint. */
type Given<Steps> = Steps extends readonly [infer First, ...infer Rest]
  ? [Step | StandardSchema] extends [First]
    ? []
    : [First, ...Given<Rest>]
  : Steps;

/** The second member matches nothing. It only supplies the parameter type for `check(...)`. */
type Next<Given, Value> =
  Given | { readonly '~checks': (value: Value) => void; readonly '~kind': never };

/** @tier compiler */
export interface PipeFunction {
  <
    const A extends AnyStep,
    const B extends AnyStep<After<[A], unknown>>,
    const C extends AnyStep<After<[A, B], unknown>>,
    const D extends AnyStep<After<[A, B, C], unknown>>,
    const E extends AnyStep<After<[A, B, C, D], unknown>>,
    const More extends readonly AnyStep[] = [],
  >(
    a: A,
    b?: Next<B, After<[A], unknown>>,
    c?: Next<C, After<[A, B], unknown>>,
    d?: Next<D, After<[A, B, C], unknown>>,
    e?: Next<E, After<[A, B, C, D], unknown>>,
    ...more: More
  ): NoInfer<Piped<Given<[A, B, C, D, E, ...More]>>>;
}

/** @tier compiler */
export interface FieldFunction<Source = unknown, Context = unknown> {
  <
    const From extends Paths,
    const A extends AnyStep<ReadFrom<Source, From>, Context>,
    const B extends AnyStep<After<[A], ReadFrom<Source, From>>, Context>,
    const C extends AnyStep<After<[A, B], ReadFrom<Source, From>>, Context>,
    const D extends AnyStep<After<[A, B, C], ReadFrom<Source, From>>, Context>,
    const E extends AnyStep<After<[A, B, C, D], ReadFrom<Source, From>>, Context>,
    const More extends readonly AnyStep[] = [],
  >(
    // The second member supplies completions. The enclosing template reports a wrong path.
    from: From | NoInfer<CheckedPaths<From, Source, true>>,
    a?: Next<A, ReadFrom<Source, From>>,
    b?: Next<B, After<[A], ReadFrom<Source, From>>>,
    c?: Next<C, After<[A, B], ReadFrom<Source, From>>>,
    d?: Next<D, After<[A, B, C], ReadFrom<Source, From>>>,
    e?: Next<E, After<[A, B, C, D], ReadFrom<Source, From>>>,
    ...more: More
  ): NoInfer<readonly [From, ...Given<[A, B, C, D, E, ...More]>]>;
}
