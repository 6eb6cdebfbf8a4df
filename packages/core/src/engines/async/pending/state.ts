import type { Node, Resolve } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import type { Concurrency, Loader } from '../../../plan/waiting';

/** The keys that wait for one loader. */
export interface KeyQueue {
  /** The earliest wave that one of its keys belongs to. */
  readonly wave: number;
  dispatch(): void;
}

/** Something that is to run once the value that it waits for is there. */
export interface Waiting {
  next?: Waiting;
  resume(): void;
}

/** What the steps of one call need of its scheduler. */
export interface CallScheduler {
  /** How many failures were taken aside so far. */
  failures: number;
  /** How many waits lie between the start of the call and what runs now. */
  readonly wave: number;
  readonly signal: AbortSignal;
  /** What the call keeps for each loader and each limit. */
  readonly stores: Map<Loader | Concurrency, unknown>;
  /** Something has been put off, and the stack has not yet been left. */
  readonly isUnwinding: boolean;
  /** Calls `start` on an empty stack, before any key is sent. */
  putOff(start: () => void): void;
  enqueue(first: Waiting, last: Waiting): void;
  dispatchLater(queue: KeyQueue): void;
  /** Counts a fetch or a promise as running. Call the result when it has ended, with what is to follow. */
  track(wave: number): (settle: () => void) => void;
}

/**
 * The state of a call that waits. Its `findings` are empty between any two steps that wait, so a
 * step that resumes can use the state that it started with.
 */
export interface WaitingState extends State {
  readonly scheduler: CallScheduler;
  /** Shared by all levels under a `lazy` step, so that they stop once one has met a cycle. */
  readonly recursion?: { isHalted: boolean };
}

export function schedulerOf(state: State): CallScheduler {
  return (state as WaitingState).scheduler;
}

export interface WaitingLinker {
  /** Gives the function of a node. If the node waits, that may give a `Pending`. */
  readonly resolve: Resolve;
  /** Gives the function that a synchronous engine makes of a node. */
  readonly resolveSync: Resolve;
  readonly waits: (node: Node) => boolean;
}

/** Makes the function of a node that has a waiting step in it. */
export type LinkWaiting<Of extends Node> = (node: Of, linker: WaitingLinker) => Run;
