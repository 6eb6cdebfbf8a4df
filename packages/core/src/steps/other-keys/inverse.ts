import type { OtherKeysNode, Resolve } from '../../plan/nodes';
import type { Inverse } from '../../plan/reversal';
import { FAILED, type Run } from '../../plan/run';
import { dataKeysOf } from '../../runtime/data-keys';
import { fail, failWithPartial, placeUnder } from '../../runtime/fail';
import { settled } from '../../runtime/promise';
import { presenceNode } from '../presence/node';
import { dictionaryOf } from '../record/dictionary';
import { declaredKeys } from './declared';

/** A declared key would overwrite what its own rule writes, or get past that rule's guard. */
function linkWritten(node: OtherKeysNode, resolve: Resolve): Run {
  const run = resolve(node.step);
  return (others, state) => {
    const declared = declaredKeys(node);
    const keys = dataKeysOf(dictionaryOf(settled(others)) ?? {}).filter((key) => declared.has(key));
    for (const key of keys) {
      const mark = state.findings.length;
      fail(state, 'forbidden', 'this key is declared, so it cannot be written as another key');
      placeUnder(state, mark, key);
    }
    if (keys.length) return FAILED;
    const result = run(others, state);
    // The partial result would hold them under a key that the source does not have.
    return result === FAILED ? failWithPartial(state, undefined) : result;
  };
}

export const reverseOtherKeys: Inverse<OtherKeysNode> = (node, { reverse }) =>
  presenceNode(
    { ...node, step: reverse(node.step), link: linkWritten },
    { omitsMissing: true, omitsNull: true },
  );
