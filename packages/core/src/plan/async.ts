import type { AsyncOptions, StreamOptions } from '../types/mapper';
import type { Node } from './nodes';
import type { Run, State } from './run';

/** The arguments of one `load` call. All steps that share this object are batched together. */
export interface Loader {
  readonly fetch: (keys: unknown[], context: unknown, options: { signal: AbortSignal }) => unknown;
  /** Returns the key of a fetched row. Without it, `fetch` must return a Map. */
  readonly keyOf?: (row: unknown) => unknown;
  /** Each key maps to a list of rows, which may be empty. */
  readonly groups: boolean;
  readonly maxBatch: number;
}

/** The limit of one `awaited` call. All steps that share this object count against it. */
export interface Concurrency {
  readonly limit: number;
}

export type MethodName = 'safe' | 'many' | 'batch';

export type CallSettings = Pick<State, 'context' | 'loneValueIsList' | 'tally'> & AsyncOptions;

/** Runs an async plan. */
export interface AsyncRunner {
  /**
   * Maps all sources concurrently. The returned function replays their results or issues
   * synchronously, and must be called with the same sources in the same order.
   */
  preload(sources: readonly unknown[], settings: CallSettings): Promise<Run>;
  /** Calls the mapper, or its method `name`. */
  call(name: MethodName | undefined, input: unknown, settings: CallSettings): Promise<unknown>;
  stream(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    context: unknown,
    options?: StreamOptions<unknown>,
  ): AsyncGenerator<unknown, void, undefined>;
}

/** Async nodes carry the async engine, so that it is bundled only when one is used. */
export interface AsyncNode {
  readonly createRunner: (plan: Node) => AsyncRunner;
}
