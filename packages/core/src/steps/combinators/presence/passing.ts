import { headOf } from '../../../plan/questions/presence';
import type { Node, Presence } from '../../../plan/nodes';
import { presenceNode } from './node';

/** Lets a missing value or `null` go past `step`. */
export function passing(step: Node, { omitsMissing, omitsNull, keepsNull }: Presence): Node {
  if (!omitsMissing && !omitsNull && !keepsNull) return step;
  // A flag that is set to nothing would undo the same flag of a step around this one.
  return presenceNode(step, {
    ...(omitsMissing && { omitsMissing }),
    ...(omitsNull && { omitsNull }),
    ...(keepsNull && { keepsNull }),
  });
}

/** Lets past `step` what `other` leaves absent or keeps as `null`. */
export function passingLike(step: Node, other: Node): Node {
  const head = headOf(other);
  return head.kind === 'presence' ? passing(step, head) : step;
}
