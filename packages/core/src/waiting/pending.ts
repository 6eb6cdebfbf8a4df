import { isFailed, type State } from '../plan/run';
import { failThrown } from '../runtime/attempt';
import { Failure, replay, takeAside } from './failure';
import { schedulerOf, type CallScheduler, type Waiting } from './state';

/**
 * Given in place of a result that is not there yet. It is no promise: a row would need several, and
 * each costs more than mapping the row. It also cannot be rejected; its outcome may be a `Failure`.
 */
export class Pending {
  isSettled = false;
  outcome: unknown = undefined;
  #first: Waiting | undefined = undefined;
  #last: Waiting | undefined = undefined;

  static of(outcome: unknown): Pending {
    const pending = new Pending();
    pending.isSettled = true;
    pending.outcome = outcome;
    return pending;
  }

  notify(waiting: Waiting): void {
    if (this.#last) this.#last.next = waiting;
    else this.#first = waiting;
    this.#last = waiting;
  }

  settle(outcome: unknown, scheduler: CallScheduler): void {
    this.isSettled = true;
    this.outcome = outcome;
    if (this.#first) scheduler.enqueue(this.#first, this.#last!);
    this.#first = this.#last = undefined;
  }
}

/** The rest of a step. `held` spares it a closure for each value. It may give a result, `FAILED` or a `Pending`. */
export type Continue<Input, Held> = (input: Input, state: State, held: Held) => unknown;

/** Puts outcomes in place of the settled values from `start` on. Gives the index of the first that is not. */
function unwrapSettled(values: unknown[], start: number): number {
  for (let index = start; index < values.length; index++) {
    const value = values[index];
    if (!(value instanceof Pending)) continue;
    if (!value.isSettled) return index;
    values[index] = value.outcome;
  }
  return -1;
}

class Continuation<Held> extends Pending implements Waiting {
  next: Waiting | undefined = undefined;
  #input: Pending | unknown[];
  #position = 0;
  #run: Continue<never, Held> | undefined;
  readonly #state: State;
  readonly #held: Held;

  constructor(input: Pending | unknown[], state: State, run: Continue<never, Held>, held: Held) {
    super();
    this.#input = input;
    this.#state = state;
    this.#run = run;
    this.#held = held;
  }

  resume(): void {
    const input = this.#input;
    const state = this.#state;
    const run = this.#run;
    if (Array.isArray(input)) {
      this.#position = unwrapSettled(input, this.#position);
      if (this.#position >= 0) return (input[this.#position] as Pending).notify(this);
    }

    let result = Array.isArray(input) ? input : input.outcome;
    try {
      if (run) result = run(result as never, state, this.#held);
    } catch (cause) {
      result = failThrown(state, cause);
    }
    if (!(result instanceof Pending))
      return this.settle(isFailed(result) ? takeAside(state, 0) : result, schedulerOf(state));

    // The rest of the step waits in its turn, and its outcome is this one's.
    this.#input = result;
    this.#run = undefined;
    if (result.isSettled) this.resume();
    else result.notify(this);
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
  if (value.isSettled) return run(value.outcome, state, held!);
  const continuation = new Continuation(value, state, run, held!);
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
  const continuation = new Continuation(values, state, run, held!);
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
