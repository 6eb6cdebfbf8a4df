import type { Unknown } from './null-checks';
import type { Input, Output } from './output';
import type { AnyStep } from './rule';
import type { NeedOf } from './context';
import type { AsyncOptions, Mapper } from './mapper';
import type { Pace } from './async-detection';

/** A context that may be `undefined` is optional. */
type ContextParameter<Context> = undefined extends Context
  ? [context?: Context]
  : [context: Context];

/** Writes the JSON for an async mapper. */
export interface AsyncStringifier<Source = unknown, Context = unknown, Text = string> {
  /**
   * Resolves to the JSON of the mapped source.
   *
   * @example
   * const text = await postsJson.async(rows, viewer, { signal });
   */
  readonly async: (
    source: Source,
    ...rest: undefined extends Context
      ? [context?: Context, options?: AsyncOptions]
      : [context: Context, options?: AsyncOptions]
  ) => Promise<Text>;
}

/** Maps a source, and returns the JSON of the result. */
export interface Stringifier<
  Source = unknown,
  Context = unknown,
  Text = string,
> extends AsyncStringifier<Source, Context, Text> {
  (source: Source, ...context: ContextParameter<Context>): Text;
}

/** Like `JSON.stringify`, a stringifier returns `undefined` for an absent result. */
type JsonTextOf<Result> = Unknown extends Result
  ? string
  : undefined extends Result
    ? string | undefined
    : string;

type ContextFor<Step> =
  Unknown extends NeedOf<Step>
    ? Step extends Pick<Mapper<unknown, never, infer Context>, '~context'>
      ? Context | undefined
      : unknown
    : NeedOf<Step>;

export type StringifierFunction = <const Step extends AnyStep>(
  step: Step,
) => string extends Pace<Step>
  ? Stringifier<Input<Step>, ContextFor<Step>, JsonTextOf<Output<Step>>>
  : AsyncStringifier<Input<Step>, ContextFor<Step>, JsonTextOf<Output<Step>>>;
