import { isDefault } from '../../../plan/questions/presence';
import type { FallbackNode, Node, PresenceNode } from '../../../plan/nodes';
import type { Reversal } from '../../../plan/reversal';
import { omittingDefault, restoringDefault } from './inverse-default';
import { passing } from './passing';

/** The model has a value wherever there was a default, unless that may be `null` or absent. */
export function reversePresence(node: PresenceNode | FallbackNode, { reverse }: Reversal): Node {
  const { makeDefault } = node;
  const inverse = restoringDefault(node.step, reverse(node.step), node, [undefined, null]);
  const step = omittingDefault(node.step, inverse, makeDefault);

  const presence = node.kind === 'presence' ? node : undefined;
  const mayGive = (value: null | undefined): boolean =>
    !!makeDefault && (!makeDefault.isConstant || isDefault(makeDefault, value));
  const omitsMissing = makeDefault ? mayGive(undefined) : presence?.omitsMissing;
  const keepsNull = presence?.keepsNull || mayGive(null);
  // Under `missing: 'omit'`, a copy hands `null` on. Elsewhere it is how `absent: 'null'` writes none.
  const omitsNull = omitsMissing && (presence?.omitsNull || step.kind !== 'copy');
  return passing(step, { omitsMissing, omitsNull, keepsNull });
}
