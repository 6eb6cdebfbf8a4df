import type { TupleNode } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { mapList, type Items } from '../../runtime/list';
import { replay } from '../../waiting/failure';
import { itemRun } from '../../waiting/items';
import type { LinkWaiting } from '../../waiting/state';
import { mapWithin } from '../each/limits';
import { afterItems } from '../each/wait-items';
import { lengthsOf, linkPlaces } from './tuple';

export const waitTuple: LinkWaiting<TupleNode> = (node, { resolve }) => {
  const lengths = lengthsOf(node);
  const runPlace = linkPlaces(node, (step) => itemRun(step, resolve(step)));

  const finish: Run = (outcomes, state) => mapList(outcomes, state, replay, true);
  const start: Run = (items, state) => afterItems(items as Items, runPlace, state, finish);
  return (list, state) => mapWithin(lengths, start, list, state);
};
