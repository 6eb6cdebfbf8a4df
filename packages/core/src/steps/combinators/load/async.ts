import type { LoadNode } from '../../../plan/nodes';
import type { State } from '../../../plan/run';
import type { Loader } from '../../../plan/async';
import { failExpecting } from '../../../engines/closures/fail';
import { settled } from '../../../engines/closures/promise';
import { schedulerOf, type LinkAsync } from '../../../engines/async/pending/state';
import { Batcher } from './batcher';
import { spellingOf } from './key';

function batcherOf(loader: Loader, state: State): Batcher {
  const scheduler = schedulerOf(state);
  let batchers = scheduler.stores.get(loader) as Batcher[] | undefined;
  if (!batchers) scheduler.stores.set(loader, (batchers = []));
  for (const batcher of batchers) if (Object.is(batcher.context, state.context)) return batcher;
  batchers.push(new Batcher(loader, state.context, scheduler));
  return batchers.at(-1)!;
}

export const linkAsyncLoad: LinkAsync<LoadNode> =
  ({ loader }) =>
  (key, state) => {
    if (key === null) return loader.groups ? [] : null;
    const spelling = spellingOf(key);
    if (spelling === undefined) return failExpecting(state, 'a key', settled(key));
    return batcherOf(loader, state).request(spelling, key);
  };
