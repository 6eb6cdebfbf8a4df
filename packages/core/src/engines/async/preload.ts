import { createState, type Run } from '../../plan/run';
import type { CallSettings } from '../../plan/async';
import { outcomeOf, replay } from './pending/failure';
import { afterAll } from './pending/pending';
import { Scheduler } from './pending/scheduler';
import type { AsyncState } from './pending/state';

/** Replays the outcomes in order. The caller may skip a source, as `mapList` does for a promise. */
function replaying(sources: readonly unknown[], outcomes: readonly unknown[]): Run {
  let next = 0;
  return (source, state) => {
    while (next < sources.length && !Object.is(sources[next], source)) next++;
    if (next === sources.length) throw new Error('this source was not preloaded');
    return replay(outcomes[next++], state);
  };
}

/** Runs one call of an async plan: see `AsyncRunner.preload`. */
export function preload(
  run: Run,
  sources: readonly unknown[],
  { context, loneValueIsList, tally, signal }: CallSettings,
): Promise<Run> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => reject(signal!.reason);
    signal?.addEventListener('abort', abort, { once: true });

    const scheduler = new Scheduler(signal);
    const state: AsyncState = { ...createState(context), loneValueIsList, tally, scheduler };
    const started = sources.map((source) => outcomeOf(run, source, state));
    afterAll(started, state, (outcomes) => {
      signal?.removeEventListener('abort', abort);
      resolve(replaying(sources, outcomes));
    });
    scheduler.advance();
  });
}
