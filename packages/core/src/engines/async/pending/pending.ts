import { isFailed, type State } from '../../../plan/run';
import { failThrown } from '../../closures/attempt';
import { Failure, replay, takeAside } from './failure';
import { schedulerOf, type CallScheduler, type Listener } from './state';

/** A continuation; it may return `FAILED` or a `Pending`. Passing `held` avoids a closure per value. */
type Continue<Input, Held> = (input: Input, state: State, held: Held) => unknown;

/** Unwraps settled values in place, from `start` on. Returns the first unsettled index, or -1. */
function unwrapSettled(values: unknown[], start: number): number {
  for (let index = start; index < values.length; index++) {
    const value = values[index];
    if (!(value instanceof Pending)) continue;
    if (value.position !== SETTLED) return index;
    values[index] = value.value;
  }
  return -1;
}

const SETTLED = -1;

/**
 * A lightweight promise. A row needs several, and a native one costs more than mapping the row. It
 * never rejects: its outcome may be a `Failure`.
 *
 * It is a single class whose fields use `declare`, because field initializers and subclass
 * constructors are much slower in V8.
 */
export class Pending implements Listener {
  /** What it awaits (a `Pending`, an array with some, or a loader's key), and later its outcome. */
  declare value: unknown;
  /** When awaiting an array, the index of the first item that may be unsettled. `SETTLED` when done. */
  declare position: number;
  declare next: Listener | undefined;
  /** The last listener. Listeners form a circular list, so its `next` is the first. */
  declare private last: Listener | undefined;
  declare private run: Continue<never, never> | undefined;
  declare private readonly state: State | undefined;
  declare private held: unknown;

  constructor(input?: unknown, state?: State, run?: Continue<never, never>, held?: unknown) {
    this.value = input;
    this.position = 0;
    this.next = undefined;
    this.last = undefined;
    this.run = run;
    this.state = state;
    this.held = held;
  }

  static of(outcome: unknown): Pending {
    const pending = new Pending(outcome);
    pending.position = SETTLED;
    return pending;
  }

  get isSettled(): boolean {
    return this.position === SETTLED;
  }

  notify(listener: Listener): void {
    const { last } = this;
    listener.next = last ? last.next : listener;
    if (last) last.next = listener;
    this.last = listener;
  }

  settle(outcome: unknown, scheduler: CallScheduler): void {
    const { last } = this;
    this.value = outcome;
    this.position = SETTLED;
    if (!last) return;
    const first = last.next!;
    this.last = last.next = undefined;
    scheduler.enqueue(first, last);
  }

  resume(): void {
    const { run } = this;
    const state = this.state!;
    let result = this.value;
    if (result instanceof Pending) {
      result = result.value;
    } else {
      const values = result as Pending[];
      const position = unwrapSettled(values, this.position);
      if (position >= 0) return values[(this.position = position)]!.notify(this);
    }

    try {
      if (run) result = run(result as never, state, this.held as never);
    } catch (cause) {
      result = failThrown(state, cause);
    }
    this.run = this.held = undefined;
    if (result instanceof Pending) {
      // The continuation is async too, so adopt its outcome.
      if (!result.isSettled) return (this.value = result).notify(this);
      result = result.value;
    }
    this.settle(isFailed(result) ? takeAside(state, 0) : result, schedulerOf(state));
  }
}

/** Like `then`: calls `run` with the outcome, which may be a `Failure`. Synchronous if already settled. */
export function after<Held = undefined>(
  value: unknown,
  state: State,
  run: Continue<unknown, Held>,
  held?: Held,
): unknown {
  if (!(value instanceof Pending)) return run(value, state, held!);
  if (value.isSettled) return run(value.value, state, held!);
  const continuation = new Pending(value, state, run, held);
  value.notify(continuation);
  return continuation;
}

/** Like `after` for several values. The array is overwritten with their outcomes. */
export function afterAll<Held = undefined>(
  values: unknown[],
  state: State,
  run: Continue<unknown[], Held>,
  held?: Held,
): unknown {
  const position = unwrapSettled(values, 0);
  if (position < 0) return run(values, state, held!);
  const continuation = new Pending(values, state, run, held);
  (values[position] as Pending).notify(continuation);
  return continuation;
}

/** Like `after`, but reports a failure instead of calling `run`. */
export function afterSuccess(
  value: unknown,
  state: State,
  run: (value: unknown, state: State) => unknown,
): unknown {
  return after(value, state, (outcome) =>
    (outcome instanceof Failure ? replay : run)(outcome, state),
  );
}
