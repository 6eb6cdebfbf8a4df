import type { Loader } from '../../plan/waiting';
import { Failure } from '../../waiting/failure';
import { NO_RESULT } from '../../waiting/no-result';
import { Pending } from '../../waiting/pending';
import type { CallScheduler, KeyQueue } from '../../waiting/state';
import type { KeyId } from './key';
import { fetchFailure, resultsByKey } from './results';

/** The keys and results of one loader, for one context in one call. */
export class Batcher implements KeyQueue {
  wave = Infinity;
  readonly context: unknown;
  readonly #loader: Loader;
  readonly #scheduler: CallScheduler;
  readonly #known = new Map<KeyId, Pending>();
  /** The keys that have not been sent, each as the first source had it. */
  #keys: unknown[] = [];
  #pendings: Pending[] = [];

  constructor(loader: Loader, context: unknown, scheduler: CallScheduler) {
    this.#loader = loader;
    this.context = context;
    this.#scheduler = scheduler;
  }

  request(id: KeyId, key: unknown): Pending {
    let pending = this.#known.get(id);
    if (pending) return pending;
    this.#known.set(id, (pending = new Pending(id)));
    if (this.#keys.push(key) === 1) this.#scheduler.dispatchLater(this);
    this.#pendings.push(pending);
    this.wave = Math.min(this.wave, this.#scheduler.wave);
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

  async #fetch(keys: unknown[], pendings: readonly Pending[]): Promise<void> {
    const loader = this.#loader;
    const scheduler = this.#scheduler;
    const end = scheduler.track(this.wave);
    const { fetch } = loader;
    // Even if `fetch` throws at once, its keys are settled only after the scheduler's present turn.
    const results = await new Promise((resolve) =>
      resolve(fetch(keys, this.context, { signal: scheduler.signal })),
    )
      .then((fetched) => resultsByKey(loader, fetched))
      .catch(fetchFailure);

    end(() => {
      for (const pending of pendings) {
        const outcome = results instanceof Failure ? results : results.get(pending.value as KeyId);
        pending.settle(outcome !== undefined ? outcome : loader.groups ? [] : NO_RESULT, scheduler);
      }
    });
  }
}
