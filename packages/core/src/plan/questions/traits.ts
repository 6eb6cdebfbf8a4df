import type { Node } from '../nodes';

type Traits = Pick<Node, 'takesMissing' | 'blankIsNull' | 'keysRead'>;

/** What a node that hands its input to `step` has in common with it. */
export function traitsOf({ takesMissing, blankIsNull, keysRead }: Node): Traits {
  return { takesMissing, blankIsNull, keysRead };
}
