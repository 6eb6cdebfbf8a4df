import type { Node } from '../nodes';

type Traits = Pick<Node, 'acceptsMissing' | 'blankIsNull' | 'keysRead'>;

/** The properties that a node inherits from the step to which it passes its input. */
export function traitsOf({ acceptsMissing, blankIsNull, keysRead }: Node): Traits {
  return { acceptsMissing, blankIsNull, keysRead };
}
