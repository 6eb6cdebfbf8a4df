import type { TupleNode } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { mapList } from '../../runtime/list';
import { abandon } from '../../runtime/promise';
import { replay } from '../../waiting/failure';
import { itemRun, startItems } from '../../waiting/items';
import { afterAll } from '../../waiting/pending';
import type { LinkWaiting } from '../../waiting/state';
import { mapWithin } from '../each/limits';
import { lengthsOf, linkPlaces } from './tuple';

export const waitTuple: LinkWaiting<TupleNode> = (node, { resolve }) => {
  const lengths = lengthsOf(node);
  const runPlace = linkPlaces(node, (step) => itemRun(step, resolve(step)));

  const start: Run = (list, state) => {
    const items = list as readonly unknown[];
    const runAt: Run = (index) => runPlace(items[index as number], state, index as number);
    const outcomes = startItems([...items.keys()], runAt, state);
    items.slice(outcomes.length).forEach(abandon);
    return afterAll(outcomes, state, () => mapList(outcomes, state, replay, true));
  };
  return (list, state) => mapWithin(lengths, start, list, state);
};
