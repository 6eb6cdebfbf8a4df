import { isDefault, refusesNull } from '../../../plan/questions/presence';
import type { FallbackNode, Node, PresenceNode } from '../../../plan/nodes';
import type { Reversal } from '../../../plan/reversal';
import { omittingDefault, restoringDefault } from './inverse-default';
import { passing } from './passing';

/** A field with a default is required in the model, unless the default may be `null` or absent. */
export function reversePresence(node: PresenceNode | FallbackNode, { reverse }: Reversal): Node {
  const { makeDefault } = node;
  const inverse = restoringDefault(node.step, reverse(node.step), node, [undefined, null]);
  const step = omittingDefault(node.step, inverse, makeDefault);

  const presence = node.kind === 'presence' ? node : undefined;
  const mayDefaultTo = (value: null | undefined): boolean =>
    !!makeDefault && (!makeDefault.isConstant || isDefault(makeDefault, value));
  const omitsMissing = makeDefault ? mayDefaultTo(undefined) : presence?.omitsMissing;
  const keepsNull = presence?.keepsNull || mayDefaultTo(null);
  // Under `missing: 'omit'`, a copy keeps `null`. Elsewhere `null` is an absent value from
  // `absent: 'null'`.
  const omitsNull = omitsMissing && (presence?.omitsNull || step.kind !== 'copy');
  // The source cannot hold `null`, so a default of `null` is written by leaving the key out.
  if (keepsNull && refusesNull(node)) return passing(step, { omitsMissing, omitsNull: true });
  return passing(step, { omitsMissing, omitsNull, keepsNull });
}
