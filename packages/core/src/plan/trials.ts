import type { Finding } from '../errors/issue';
import type { Node } from './nodes';
import type { Shared } from './run';

/** What one branch of a `bestFit` made of a value. */
export interface Trial {
  readonly step: Node;
  /** If the branch refused the value: the part that did map. */
  readonly result: unknown;
  /** Set if the branch refused the value. */
  readonly findings?: readonly Finding[];
}

/** Gives the trials that make the result, best first, or else the refusals to report. */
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
