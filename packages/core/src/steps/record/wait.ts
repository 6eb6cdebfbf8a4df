import type { RecordNode } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { isQuery } from '../../runtime/containers';
import { dataKeysOf } from '../../runtime/data-keys';
import { failExpecting } from '../../runtime/fail';
import { linkNode } from '../../runtime/link';
import { settled } from '../../runtime/promise';
import { runWith } from '../../runtime/settings';
import { replay } from '../../waiting/failure';
import { itemRun, startItems } from '../../waiting/items';
import { afterAll } from '../../waiting/pending';
import type { LinkWaiting } from '../../waiting/state';
import { abandonValues, dictionaryOf } from './dictionary';

export const waitRecord: LinkWaiting<RecordNode> = (node, { resolve }) => {
  const run = itemRun(node.step, resolve(node.step));
  const runOnQuery = runWith({ loneValueIsList: true }, run);
  const assemble = linkNode({ ...node, step: { ...node.step, takesMissing: true } }, () => replay);

  return (source, state) => {
    const dictionary = dictionaryOf(settled(source));
    if (!dictionary) return failExpecting(state, 'a dictionary', source);
    const runValue = isQuery(source) ? runOnQuery : run;
    const runAt: Run = (key) => runValue(dictionary[key as string], state);
    const keys = dataKeysOf(dictionary);
    const outcomes = startItems(keys, runAt, state);
    if (outcomes.length < keys.length) abandonValues(dictionary);
    return afterAll(outcomes, state, () =>
      assemble(Object.fromEntries(outcomes.map((outcome, index) => [keys[index], outcome])), state),
    );
  };
};
