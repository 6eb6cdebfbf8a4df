import type { Input, Output } from './output';
import type { AnyStep } from './rule';
import type { NeedOf } from './context';
import type { AsyncOptions, Mapper } from './mapper';
import type { Pace } from './waits';

/** A context that may be `undefined` need not be given. */
type ContextParameter<Context> = undefined extends Context
  ? [context?: Context]
  : [context: Context];

/** Writes the JSON for a mapper that waits. */
export interface AsyncStringifier<Source = unknown, Context = unknown, Text = string> {
  /**
   * The same text, once all is loaded.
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

/** Checks a source, and gives the JSON of its result. */
export interface Stringifier<
  Source = unknown,
  Context = unknown,
  Text = string,
> extends AsyncStringifier<Source, Context, Text> {
  (source: Source, ...context: ContextParameter<Context>): Text;
}

/** As `JSON.stringify`, it gives `undefined` for a result that is absent. */
type TextOf<Result> = unknown extends Result
  ? string
  : undefined extends Result
    ? string | undefined
    : string;

type ContextFor<Step> =
  unknown extends NeedOf<Step>
    ? Step extends Pick<Mapper<unknown, never, infer Context>, '~context'>
      ? Context | undefined
      : unknown
    : NeedOf<Step>;

export type StringifierFunction = <const Step extends AnyStep>(
  step: Step,
) => string extends Pace<Step>
  ? Stringifier<Input<Step>, ContextFor<Step>, TextOf<Output<Step>>>
  : AsyncStringifier<Input<Step>, ContextFor<Step>, TextOf<Output<Step>>>;
