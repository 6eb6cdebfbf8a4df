import type { EachNode } from '../../plan/nodes';
import { FAILED, type Run, type State } from '../../plan/run';
import { mapList, readList } from '../../runtime/list';
import { abandon } from '../../runtime/promise';
import { Failure, replay } from '../../waiting/failure';
import { itemRun, startItems } from '../../waiting/items';
import { afterAll } from '../../waiting/pending';
import type { LinkWaiting } from '../../waiting/state';
import { mapWithin } from './limits';

const isFailure = (outcome: unknown): boolean => outcome instanceof Failure;

const replayItems: Run = (outcomes, state) =>
  (outcomes as unknown[]).some(isFailure) ? mapList(outcomes, state, replay, true) : outcomes;

export const waitEach: LinkWaiting<EachNode> = ({ step, limits = {} }, { resolve }) => {
  const { unique, ...lengths } = limits;
  const run = itemRun(step, resolve(step));
  const finish = (outcomes: unknown[], state: State): unknown =>
    unique ? mapWithin({ unique }, replayItems, outcomes, state) : replayItems(outcomes, state);

  const start: Run = (list, state) => {
    const items = readList(list, state);
    if (items === FAILED) return items;
    const outcomes = startItems(items, run, state);
    items.slice(outcomes.length).forEach(abandon);
    return afterAll(outcomes, state, finish);
  };
  return (list, state) => mapWithin(lengths, start, list, state);
};
