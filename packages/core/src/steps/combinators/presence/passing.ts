import { headOf } from '../../../plan/questions/presence';
import type { Node, Presence } from '../../../plan/nodes';
import { presenceNode } from './node';

/** Lets a missing value or `null` bypass `step`. */
export function passing(step: Node, { omitsMissing, omitsNull, keepsNull }: Presence): Node {
  if (!omitsMissing && !omitsNull && !keepsNull) return step;
  // Leave out unset flags: an explicit `undefined` would override an outer step's flag.
  return presenceNode(step, {
    ...(omitsMissing && { omitsMissing }),
    ...(omitsNull && { omitsNull }),
    ...(keepsNull && { keepsNull }),
  });
}

/** Makes `step` handle missing values and `null` as `other` does, apart from defaults. */
export function passingLike(step: Node, other: Node): Node {
  const head = headOf(other);
  return head.kind === 'presence' ? passing(step, head) : step;
}
