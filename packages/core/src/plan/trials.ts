import type { Finding } from '../errors/issue';
import type { Node } from './nodes';
import type { Shared } from './run';

/** The outcome of one `bestFit` branch for one value. */
export interface Trial {
  readonly step: Node;
  /** The result, which is partial if the branch failed. */
  readonly result: unknown;
  /** Set if the branch failed. */
  readonly findings?: readonly Finding[];
}

/** Returns the trials that form the result, best first, or else the failed trials to report. */
export type Choose = (
  trials: readonly Trial[],
  source: unknown,
  shared?: Shared,
) => readonly Trial[];

/** From `bestFit`, and from `reverse` of a union: every step is tried, and `choose` decides. */
export interface Fit {
  readonly choose: Choose;
  /** The result may hold the fields of several steps. */
  readonly merges: boolean;
}
