import type { Node } from '../nodes';

type Traits = Pick<Node, 'takesMissing' | 'blankIsNull' | 'keysRead'>;

/** The properties that a node inherits from the step to which it passes its input. */
export function traitsOf({ takesMissing, blankIsNull, keysRead }: Node): Traits {
  return { takesMissing, blankIsNull, keysRead };
}
