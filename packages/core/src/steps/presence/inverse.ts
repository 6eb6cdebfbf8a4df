import { isDefault } from '../../analysis/presence';
import type { FallbackNode, Node, PresenceNode } from '../../plan/nodes';
import type { Reversal } from '../../plan/reversal';
import { presenceNode } from './node';

/** The model has a value wherever there was a default, unless the default is `null` or absent. */
export function reversePresence(node: PresenceNode | FallbackNode, { reverse }: Reversal): Node {
  const step = reverse(node.step);
  const { makeDefault } = node;
  const presence = node.kind === 'presence' ? node : undefined;
  const isOptional = makeDefault ? isDefault(makeDefault, undefined) : presence?.omitsMissing;
  const keepsNull = presence?.keepsNull || isDefault(makeDefault, null);
  // Under `missing: 'omit'`, a copy hands `null` on. Elsewhere it is how `absent: 'null'` writes none.
  const omitsNull = isOptional && (presence?.omitsNull || step.kind !== 'copy');
  if (!isOptional && !keepsNull) return step;
  return presenceNode(step, { omitsMissing: isOptional, omitsNull, keepsNull });
}
