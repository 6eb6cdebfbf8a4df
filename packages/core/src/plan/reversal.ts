import type { Node } from './nodes';

/** The running `reverse` call, as a step's inverse sees it. */
export interface Reversal {
  /** Where the step is in the model. */
  readonly at: readonly string[];
  /** Returns the inverse of an inner step, or throws if it has none. */
  readonly reverse: (step: Node, at?: readonly string[]) => Node;
  /** Like `reverse`, but deferred, for a step that may refer to itself. */
  readonly reverseRecursive: (step: Node) => () => Node;
  /** Whether the caller listed this field of the model in `omit`. */
  readonly omits: (at: readonly string[]) => boolean;
}

/** Returns the node that undoes `node`, or the reason why there is none. */
export type Inverse<Of extends Node> = (node: Of, reversal: Reversal) => Node | string;
