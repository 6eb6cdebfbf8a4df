import { isFailed, type State } from '../../../plan/run';
import { failThrown } from '../../closures/attempt';
import { Failure, replay, takeAside } from './failure';
import { schedulerOf, type CallScheduler, type Waiting } from './state';

/** The rest of a step. `held` spares it a closure for each value. It may give a result, `FAILED` or a `Pending`. */
export type Continue<Input, Held> = (input: Input, state: State, held: Held) => unknown;

/** Puts outcomes in place of the settled values from `start` on. Gives the index of the first that is not. */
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
 * Given in place of a result that is not there yet. It is no promise: a row would need several, and
 * each costs more than mapping the row. It also cannot be rejected; its outcome may be a `Failure`.
 *
 * A row makes several of these, so it is one small class, and its fields are only declared: V8 runs
 * field initializers, and the constructors of a hierarchy, much more slowly.
 */
export class Pending implements Waiting {
  /** What it waits for: a `Pending`, a list with some, or a loader's key. Once it is settled, its outcome. */
  declare value: unknown;
  /** How far a list is known to be settled; or `SETTLED`. */
  declare position: number;
  declare next: Waiting | undefined;
  /** The last of those that wait for this one. They form a ring, so its `next` is the first. */
  declare private last: Waiting | undefined;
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

  notify(waiting: Waiting): void {
    const { last } = this;
    waiting.next = last ? last.next : waiting;
    if (last) last.next = waiting;
    this.last = waiting;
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
      // The rest of the step waits in its turn, and its outcome is this one's.
      if (!result.isSettled) return (this.value = result).notify(this);
      result = result.value;
    }
    this.settle(isFailed(result) ? takeAside(state, 0) : result, schedulerOf(state));
  }
}

/** Goes on with the outcome of `value`, which may be a `Failure`: now if it is there, else later. */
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

/** Goes on once each of `values` is there. The array then holds their outcomes. */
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

/** As `after`, but a failure is reported and ends the step. */
export function afterSuccess(
  value: unknown,
  state: State,
  run: (value: unknown, state: State) => unknown,
): unknown {
  return after(value, state, (outcome) =>
    (outcome instanceof Failure ? replay : run)(outcome, state),
  );
}
