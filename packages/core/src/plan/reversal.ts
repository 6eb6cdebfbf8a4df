import type { Node } from './nodes';

/** What the inverse of a step can ask of the `reverse` call that is under way. */
export interface Reversal {
  /** Where the step is in the model. */
  readonly at: readonly string[];
  /** Gives the inverse of an inner step, or throws if it has none. */
  readonly reverse: (step: Node, at?: readonly string[]) => Node;
  /** Like `reverse`, for a step that may be the very one that is being reversed. */
  readonly reverseRecursive: (step: Node) => () => Node;
  /** Whether the caller listed this field of the model in `omit`. */
  readonly omits: (at: readonly string[]) => boolean;
}

/** Gives the node that undoes `node`, or the reason why there is none. */
export type Inverse<Of extends Node> = (node: Of, reversal: Reversal) => Node | string;
