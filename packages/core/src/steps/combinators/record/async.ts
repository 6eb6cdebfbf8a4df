import type { RecordNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { isQuery } from '../../../engines/closures/containers';
import { dataKeysOf } from '../../../engines/closures/data-keys';
import { failExpecting } from '../../../engines/closures/fail';
import { linkNode } from '../../../engines/closures/link';
import { settled } from '../../../engines/closures/promise';
import { runWith } from '../../../engines/closures/settings';
import { replay } from '../../../engines/async/pending/failure';
import { itemRun, startItems } from '../../../engines/async/pending/items';
import { afterAll } from '../../../engines/async/pending/pending';
import type { LinkAsync } from '../../../engines/async/pending/state';
import { abandonValues, dictionaryOf } from './dictionary';

export const linkAsyncRecord: LinkAsync<RecordNode> = (node, { resolve }) => {
  const run = itemRun(node.step, resolve(node.step));
  const runOnQuery = runWith({ loneValueIsList: true }, run);
  const assemble = linkNode(
    { ...node, step: { ...node.step, acceptsMissing: true } },
    () => replay,
  );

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
