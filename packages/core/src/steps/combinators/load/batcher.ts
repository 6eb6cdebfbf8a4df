import type { Loader } from '../../../plan/waiting';
import { Failure } from '../../../engines/async/pending/failure';
import { NO_RESULT } from '../../../engines/async/pending/no-result';
import { Pending } from '../../../engines/async/pending/pending';
import type { CallScheduler, KeyQueue } from '../../../engines/async/pending/state';
import { idOf, type KeyId } from './key';
import { fetchFailure, outcomesFor, SEND_AGAIN } from './results';

/** The keys and results of one loader, for one context in one call. */
export class Batcher implements KeyQueue {
  wave = Infinity;
  readonly context: unknown;
  readonly #loader: Loader;
  readonly #scheduler: CallScheduler;
  /** By the exact spelling of each key. */
  readonly #known = new Map<KeyId, Pending>();
  /** By id, for the UUIDs that were first requested with capital letters. */
  readonly #capitalised = new Map<KeyId, Pending>();
  /** The keys that have not been sent, each as the first source had it. */
  #keys: unknown[] = [];
  #pendings: Pending[] = [];

  constructor(loader: Loader, context: unknown, scheduler: CallScheduler) {
    this.#loader = loader;
    this.context = context;
    this.#scheduler = scheduler;
  }

  request(spelling: KeyId, key: unknown): Pending {
    let pending = this.#known.get(spelling);
    if (pending) return pending;
    const id = idOf(key, spelling)!;
    const sameUuid = this.#capitalised.get(id) ?? this.#known.get(id);
    this.#known.set(spelling, (pending = new Pending(id)));
    if (sameUuid) {
      this.#share(sameUuid, key, pending);
    } else {
      if (id !== spelling) this.#capitalised.set(id, pending);
      this.#queue(key, pending);
    }
    return pending;
  }

  dispatch(): void {
    const { maxBatch } = this.#loader;
    for (let start = 0; start < this.#keys.length; start += maxBatch) {
      const end = start + maxBatch;
      void this.#fetch(this.#keys.slice(start, end), this.#pendings.slice(start, end));
    }
    this.#keys = [];
    this.#pendings = [];
    this.wave = Infinity;
  }

  #queue(key: unknown, pending: Pending): void {
    if (this.#keys.push(key) === 1) this.#scheduler.dispatchLater(this);
    this.#pendings.push(pending);
    this.wave = Math.min(this.wave, this.#scheduler.wave);
  }

  /** A store that compares UUIDs as text knows one spelling, so `key` is still sent if the first found nothing. */
  #share(first: Pending, key: unknown, pending: Pending): void {
    const resume = (): void => {
      const { value } = first;
      const isEmpty =
        value === NO_RESULT || value === null || (Array.isArray(value) && !value.length);
      if (isEmpty) this.#queue(key, pending);
      else pending.settle(value, this.#scheduler);
    };
    if (first.isSettled) resume();
    else first.notify({ resume });
  }

  async #fetch(keys: unknown[], pendings: readonly Pending[]): Promise<void> {
    const loader = this.#loader;
    const scheduler = this.#scheduler;
    const end = scheduler.track(this.wave);
    const { fetch } = loader;
    const ids = pendings.map(({ value }) => value as KeyId);
    // Even if `fetch` throws at once, its keys are settled only after the scheduler's present turn.
    // It gets a copy of them, which it may sort or empty.
    const outcomes = await new Promise((resolve) =>
      resolve(fetch([...keys], this.context, { signal: scheduler.signal })),
    )
      .then((fetched) => outcomesFor(loader, fetched, keys, ids))
      .catch(fetchFailure);

    end(() => {
      pendings.forEach((pending, index) => {
        const outcome = outcomes instanceof Failure ? outcomes : outcomes[index];
        if (outcome === SEND_AGAIN) this.#queue(keys[index], pending);
        else pending.settle(outcome, scheduler);
      });
    });
  }
}
