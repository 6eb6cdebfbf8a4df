import type { CallScheduler, KeyQueue, Listener } from './state';

/**
 * Resumes the steps of one mapper call as their values arrive, and decides when loaders are called.
 *
 * Work comes in waves: the call starts in wave 0, and whatever resumes after an await in wave n is
 * in wave n + 1. A loader's keys are held back while an earlier wave is still running, since that
 * may add more keys. So each loader gets one batch per wave, whatever the timing.
 */
export class Scheduler implements CallScheduler {
  failures = 0;
  wave = 0;
  readonly stores: CallScheduler['stores'] = new Map();
  #signal: AbortSignal | undefined;
  #first: Listener | undefined = undefined;
  #last: Listener | undefined = undefined;
  /** How many fetches and promises are running, for each wave. */
  readonly #running: number[] = [];
  readonly #queues = new Set<KeyQueue>();

  readonly #justPutOff: (() => void)[] = [];
  /** A stack, so that the traversal stays depth first and detects a cycle early. */
  readonly #putOff: (() => void)[] = [];

  constructor(signal?: AbortSignal) {
    this.#signal = signal;
  }

  get signal(): AbortSignal {
    return (this.#signal ??= new AbortController().signal);
  }

  get isUnwinding(): boolean {
    return this.#justPutOff.length > 0;
  }

  putOff(start: () => void): void {
    this.#justPutOff.push(start);
  }

  enqueue(first: Listener, last: Listener): void {
    if (this.#last) this.#last.next = first;
    else this.#first = first;
    this.#last = last;
  }

  dispatchLater(queue: KeyQueue): void {
    this.#queues.add(queue);
  }

  track(wave: number): (settle: () => void) => void {
    this.#running[wave] = (this.#running[wave] ?? 0) + 1;
    return (settle) => {
      if (this.#signal?.aborted) return;
      this.#running[wave]!--;
      this.wave = wave + 1;
      settle();
      this.advance();
    };
  }

  /** Runs everything that is ready. A loop, so that a long async chain cannot overflow the stack. */
  #runReady(): void {
    for (;;) {
      const listener = this.#first;
      if (listener) {
        this.#first = listener.next;
        if (!this.#first) this.#last = undefined;
        listener.next = undefined;
        listener.resume();
        continue;
      }
      while (this.isUnwinding) this.#putOff.push(this.#justPutOff.pop()!);
      if (!this.#putOff.length) return;
      this.#putOff.pop()!();
    }
  }

  /** Runs everything that is ready, then calls the loaders whose wave is due. */
  advance(): void {
    this.#runReady();
    if (!this.#queues.size || this.#signal?.aborted) return;

    const running = this.#running.findIndex((count) => count > 0);
    let earliest = running < 0 ? Infinity : running;
    for (const { wave } of this.#queues) earliest = Math.min(earliest, wave);
    for (const queue of this.#queues) {
      if (queue.wave > earliest) continue;
      this.#queues.delete(queue);
      queue.dispatch();
    }
  }
}
