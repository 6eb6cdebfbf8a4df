import type { AsyncOptions, StreamOptions } from '../types/mapper';
import type { Node } from './nodes';
import type { Run, State } from './run';

/** What `load` was given. All steps that share one are batched together. */
export interface Loader {
  readonly fetch: (keys: unknown[], context: unknown, options: { signal: AbortSignal }) => unknown;
  /** Gives the key of a fetched row. Without it, `fetch` must give a Map. */
  readonly keyOf?: (row: unknown) => unknown;
  /** A key has a list of rows, which may be empty. */
  readonly groups: boolean;
  readonly maxBatch: number;
}

/** What `awaited` was given. All steps that share one count against the same limit. */
export interface Concurrency {
  readonly limit: number;
}

export type MethodName = 'safe' | 'many' | 'batch';

export type CallSettings = Pick<State, 'context' | 'loneValueIsList' | 'tally'> & AsyncOptions;

/** Runs a plan that waits. */
export interface Waiter {
  /**
   * Maps all sources side by side. The function that it gives must be called with these sources, in
   * order. It maps nothing, but gives each result or fails with its issues, as the plan would have.
   */
  preload(sources: readonly unknown[], settings: CallSettings): Promise<Run>;
  /** Does what the mapper does, or its method of this name. */
  call(name: MethodName | undefined, input: unknown, settings: CallSettings): Promise<unknown>;
  stream(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    context: unknown,
    options?: StreamOptions<unknown>,
  ): AsyncGenerator<unknown, void, undefined>;
}

/** A node that waits brings the engine for that along, so no other bundle holds it. */
export interface BringsWaiter {
  readonly createWaiter: (plan: Node) => Waiter;
}
