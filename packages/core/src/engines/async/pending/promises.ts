import type { State } from '../../../plan/run';
import type { Concurrency } from '../../../plan/async';
import { failThrown } from '../../closures/attempt';
import { isThenable } from '../../closures/promise';
import { Failure } from './failure';
import { Pending } from './pending';
import { keepBlame } from './server-fault';
import { schedulerOf, type CallScheduler } from './state';

/** The slots of one concurrency limit, for one mapper call. */
interface Pool {
  free: number;
  readonly queue: (() => void)[];
  /** An index, because `shift()` is slow on a long array. */
  nextInQueue: number;
}

function rejection(cause: unknown): Failure {
  return new Failure((state) => {
    const mark = state.findings.length;
    failThrown(state, cause);
    return keepBlame(state, mark);
  });
}

/** Settles `pending` with the awaited result of `start`, or with a `Failure` if it throws or rejects. */
function follow(
  start: () => unknown,
  pending: Pending,
  scheduler: CallScheduler,
  end: ReturnType<CallScheduler['track']>,
  release?: () => void,
): void {
  const settle = (outcome: unknown): void =>
    end(() => {
      pending.settle(outcome, scheduler);
      release?.();
    });
  new Promise((resolve) => resolve(start())).then(settle, (cause) => settle(rejection(cause)));
}

/** Wraps a promise in a `Pending`. Any other value is returned unchanged. */
export function toPending(value: unknown, state: State, release?: () => void): unknown {
  if (!isThenable(value)) return value;
  const scheduler = schedulerOf(state);
  const pending = new Pending();
  follow(() => value, pending, scheduler, scheduler.track(scheduler.wave), release);
  return pending;
}

/** Calls `start` once the concurrency limit has a free slot, and awaits its result. */
export function runLimited(concurrency: Concurrency, start: () => unknown, state: State): unknown {
  const scheduler = schedulerOf(state);
  const { stores } = scheduler;
  if (!stores.has(concurrency))
    stores.set(concurrency, { free: concurrency.limit, queue: [], nextInQueue: 0 });
  const pool = stores.get(concurrency) as Pool;
  const release = (): void => {
    if (pool.nextInQueue < pool.queue.length) pool.queue[pool.nextInQueue++]!();
    else pool.free++;
  };

  if (pool.free > 0) {
    const result = toPending(start(), state, release);
    if (result instanceof Pending) pool.free--;
    return result;
  }
  const pending = new Pending();
  const end = scheduler.track(scheduler.wave);
  pool.queue.push(() => follow(start, pending, scheduler, end, release));
  return pending;
}
