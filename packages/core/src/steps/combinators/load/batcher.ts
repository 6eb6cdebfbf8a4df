import type { Loader } from '../../../plan/async';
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
  /** Requested keys, by exact spelling. */
  readonly #known = new Map<KeyId, Pending>();
  /** UUIDs first requested with capital letters, by lower-case id. */
  readonly #capitalised = new Map<KeyId, Pending>();
  /** Keys not yet fetched, each in the form in which it was first requested. */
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

  /**
   * Reuses the result for another spelling of a UUID. If that is empty, `key` is still fetched,
   * because the database may compare UUIDs case-sensitively.
   */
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
    // The promise defers even a synchronous throw until after the scheduler's current turn. `fetch`
    // receives a copy of the keys, so it may mutate them.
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
