import type { OtherKeysNode, Resolve } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';
import { FAILED, type Run } from '../../../plan/run';
import { dataKeysOf } from '../../../engines/closures/data-keys';
import { fail, placeUnder } from '../../../engines/closures/fail';
import { settled } from '../../../engines/closures/promise';
import { presenceNode } from '../../combinators/presence/node';
import { dictionaryOf } from '../../combinators/record/dictionary';
import { isExcluded } from './excluded';

/** Rejects declared keys, which would overwrite their own rule's output or bypass its guard. */
function linkWritten(node: OtherKeysNode, resolve: Resolve): Run {
  const run = resolve(node.step);
  return (others, state) => {
    // A model has `null` here with the option `absent: 'null'`.
    if (others === null) return undefined;
    const keys = dataKeysOf(dictionaryOf(settled(others)) ?? {}).filter((key) =>
      isExcluded(node, key),
    );
    for (const key of keys) {
      const mark = state.findings.length;
      fail(state, 'forbidden', 'this key is declared, so it cannot be written as another key');
      placeUnder(state, mark, key);
    }
    return keys.length ? FAILED : run(others, state);
  };
}

export const reverseOtherKeys: Inverse<OtherKeysNode> = (node, { reverse }) =>
  presenceNode(
    { ...node, step: reverse(node.step), refusesDeclared: true, link: linkWritten },
    { omitsMissing: true },
  );
