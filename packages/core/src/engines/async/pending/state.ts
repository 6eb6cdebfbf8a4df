import type { Node, Resolve } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import type { Concurrency, Loader } from '../../../plan/async';

/** The keys queued for one loader. */
export interface KeyQueue {
  /** The earliest wave that one of its keys belongs to. */
  readonly wave: number;
  dispatch(): void;
}

/** A listener that is resumed when a `Pending` settles. */
export interface Listener {
  next?: Listener;
  resume(): void;
}

export interface CallScheduler {
  /** How many failures `takeAside` has created so far. */
  failures: number;
  /** How many awaits lie between the start of the call and the running step. */
  readonly wave: number;
  readonly signal: AbortSignal;
  /** Per-call state of each loader and each concurrency limit. */
  readonly stores: Map<Loader | Concurrency, unknown>;
  /** `putOff` was called, and the call stack has not yet unwound to the scheduler. */
  readonly isUnwinding: boolean;
  /** Defers `start` until the call stack has unwound. It runs before any loader is called. */
  putOff(start: () => void): void;
  enqueue(first: Listener, last: Listener): void;
  dispatchLater(queue: KeyQueue): void;
  /** Counts a fetch or promise as running. When it ends, call the returned function with what to do next. */
  track(wave: number): (settle: () => void) => void;
}

/**
 * The state of an async call. `findings` is empty whenever a step is suspended, so the step can
 * resume with the same state object.
 */
export interface AsyncState extends State {
  readonly scheduler: CallScheduler;
  /** Shared by all levels under a `lazy` step, so that they stop once one has met a cycle. */
  readonly recursion?: { isHalted: boolean };
}

export function schedulerOf(state: State): CallScheduler {
  return (state as AsyncState).scheduler;
}

export interface AsyncLinker {
  /** Returns the function that runs a node. For an async node, that function may return a `Pending`. */
  readonly resolve: Resolve;
  /** Returns the function that a synchronous engine builds for a node. */
  readonly resolveSync: Resolve;
  readonly isAsync: (node: Node) => boolean;
}

/** Builds the function for a node that contains an async step. */
export type LinkAsync<Of extends Node> = (node: Of, linker: AsyncLinker) => Run;
