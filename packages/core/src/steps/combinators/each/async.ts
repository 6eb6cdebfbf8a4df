import type { EachNode } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import { mapList, type Items } from '../../../engines/closures/list';
import { Failure, replay } from '../../../engines/async/pending/failure';
import { itemRun } from '../../../engines/async/pending/items';
import type { LinkAsync } from '../../../engines/async/pending/state';
import { mapWithin } from './limits';
import { afterItems } from './async-items';

const isFailure = (outcome: unknown): boolean => outcome instanceof Failure;

const replayItems: Run = (outcomes, state) =>
  (outcomes as unknown[]).some(isFailure) ? mapList(outcomes, state, replay, true) : outcomes;

export const linkAsyncEach: LinkAsync<EachNode> = ({ step, limits = {} }, { resolve }) => {
  const { unique, ...lengths } = limits;
  const run = itemRun(step, resolve(step));
  const finish = (outcomes: unknown[], state: State): unknown =>
    unique ? mapWithin({ unique }, replayItems, outcomes, state) : replayItems(outcomes, state);

  const start: Run = (items, state) => afterItems(items as Items, run, state, finish);
  return (list, state) => mapWithin(lengths, start, list, state);
};
