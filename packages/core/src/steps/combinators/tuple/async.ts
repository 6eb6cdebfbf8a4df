import type { TupleNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { mapList, type Items } from '../../../engines/closures/list';
import { replay } from '../../../engines/async/pending/failure';
import { itemRun } from '../../../engines/async/pending/items';
import type { LinkAsync } from '../../../engines/async/pending/state';
import { mapWithin } from '../each/limits';
import { afterItems } from '../each/async-items';
import { lengthsOf, linkPlaces } from './tuple';

export const linkAsyncTuple: LinkAsync<TupleNode> = (node, { resolve }) => {
  const lengths = lengthsOf(node);
  const runPlace = linkPlaces(node, (step) => itemRun(step, resolve(step)));

  const finish: Run = (outcomes, state) => mapList(outcomes, state, replay, true);
  const start: Run = (items, state) => afterItems(items as Items, runPlace, state, finish);
  return (list, state) => mapWithin(lengths, start, list, state);
};
