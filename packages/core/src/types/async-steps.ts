import type { CheckedPath } from './checker/path';
import type { AsyncCheck, Load, Waited } from './combinators';
import type { RegisteredContext } from './context';
import type { Signal } from './mapper';
import type { Template } from './rule';
import type { Settling } from './settled';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

/** The third parameter of a loader and of an awaited function. */
export interface WaitingCall {
  /** Aborts when the call is aborted. Pass it to a query or to `fetch`. */
  readonly signal: Signal;
}

export interface AwaitedOptions {
  /** The most promises that one call has pending for this step. The default is 32. */
  readonly concurrency?: number;
}

/** The first member types the parameters of an arrow function; the second lets it declare its own. */
type AwaitedCallback =
  | { call(value: unknown, context: RegisteredContext, call: WaitingCall): unknown }['call']
  | CallableFunction;

/** @tier compiler */
export interface AwaitedFunction {
  <const Inner extends Step | StandardSchema | AwaitedCallback | AsyncCheck<unknown> | Template>(
    step: Inner,
    options?: AwaitedOptions,
  ): NoInfer<Waited<Settling<Inner>>>;
}

export interface LoadOptions {
  /** The most keys that one call of `fetch` receives. The default is 1,000. */
  readonly maxBatch?: number;
}

type Fetch<Key, Context, Fetched> = (
  keys: Key[],
  context: Context,
  call: WaitingCall,
) => Fetched | PromiseLike<Fetched>;

type Rows<Row> = Iterable<Row | null | undefined>;

type KeyOfRow<Row, Path> =
  | (Path extends CheckedPath<Path, Row, true> ? Path : CheckedPath<Path, NoInfer<Row>, true>)
  | ((row: NoInfer<Row>) => unknown);

/** A loader, viewed as a function of one key. It has a context parameter only if `fetch` has one. */
type ForOneKey<Given, Key, Context, Value> = Given extends (keys: never) => unknown
  ? (key: Key) => Value
  : (key: Key, context: Context) => Value;

/** @tier compiler */
export interface LoadFunction {
  <Key, Row, const Path extends string, Context = RegisteredContext, Given = unknown>(
    fetch: Fetch<Key, Context, Rows<Row>> & Given,
    options: LoadOptions & {
      /** Where a row has its key: a path, or a function of the row. Each key has one row. */
      readonly by: KeyOfRow<Row, Path>;
      readonly groupBy?: undefined;
    },
  ): NoInfer<Load<ForOneKey<Given, Key, Context, Row>>>;

  <Key, Row, const Path extends string, Context = RegisteredContext, Given = unknown>(
    fetch: Fetch<Key, Context, Rows<Row>> & Given,
    options: LoadOptions & {
      /** Where a row has its key: a path, or a function of the row. Each key has a list of rows. */
      readonly groupBy: KeyOfRow<Row, Path>;
      readonly by?: undefined;
    },
  ): NoInfer<Load<ForOneKey<Given, Key, Context, Row[]>, never>>;

  <Key, Value, Context = RegisteredContext, Given = unknown>(
    // The string is there for the compiler's error to quote.
    fetch: Fetch<Key, Context, ReadonlyMap<unknown, Value> | 'for a list, set by or groupBy'> &
      Given,
    options?: LoadOptions,
  ): NoInfer<Load<ForOneKey<Given, Key, Context, Exclude<Value, undefined>>>>;
}
