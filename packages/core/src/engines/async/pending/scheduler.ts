import type { CallScheduler, KeyQueue, Waiting } from './state';

/**
 * Runs the steps of one call as their values arrive, and decides when keys go to their loaders.
 *
 * Work comes in waves: what starts the call is wave 0, and what follows a wait of wave n is wave
 * n + 1. Keys are held back while anything of an earlier wave is running, since that may add more.
 * So each loader is called once for each wave, however the timing falls.
 */
export class Scheduler implements CallScheduler {
  failures = 0;
  wave = 0;
  readonly stores: CallScheduler['stores'] = new Map();
  #signal: AbortSignal | undefined;
  #first: Waiting | undefined = undefined;
  #last: Waiting | undefined = undefined;
  /** How many fetches and promises are running, for each wave. */
  readonly #running: number[] = [];
  readonly #queues = new Set<KeyQueue>();

  readonly #justPutOff: (() => void)[] = [];
  /** The last one is next, so that the walk stays depth first and meets a cycle early. */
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

  enqueue(first: Waiting, last: Waiting): void {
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

  /** Runs all that can run now, in a loop, so that a long chain of waits takes no stack. */
  #runReady(): void {
    for (;;) {
      const waiting = this.#first;
      if (waiting) {
        this.#first = waiting.next;
        if (!this.#first) this.#last = undefined;
        waiting.next = undefined;
        waiting.resume();
        continue;
      }
      while (this.isUnwinding) this.#putOff.push(this.#justPutOff.pop()!);
      if (!this.#putOff.length) return;
      this.#putOff.pop()!();
    }
  }

  /** Goes as far as the call can without waiting, and sends the keys that are due. */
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
