import type { Loader } from '../../plan/waiting';
import { Failure } from '../../waiting/failure';
import { NO_RESULT } from '../../waiting/no-result';
import { Pending } from '../../waiting/pending';
import type { CallScheduler, KeyQueue } from '../../waiting/state';
import type { KeyId } from './key';
import { fetchFailure, resultsByKey } from './results';

interface Request {
  readonly id: KeyId;
  /** The key as the first source had it. */
  readonly key: unknown;
  readonly pending: Pending;
}

/** The keys and results of one loader, for one context in one call. */
export class Batcher implements KeyQueue {
  wave = Infinity;
  readonly context: unknown;
  readonly #loader: Loader;
  readonly #scheduler: CallScheduler;
  readonly #known = new Map<KeyId, Pending>();
  #waiting: Request[] = [];

  constructor(loader: Loader, context: unknown, scheduler: CallScheduler) {
    this.#loader = loader;
    this.context = context;
    this.#scheduler = scheduler;
  }

  request(id: KeyId, key: unknown): Pending {
    let pending = this.#known.get(id);
    if (pending) return pending;
    this.#known.set(id, (pending = new Pending()));
    if (this.#waiting.push({ id, key, pending }) === 1) this.#scheduler.dispatchLater(this);
    this.wave = Math.min(this.wave, this.#scheduler.wave);
    return pending;
  }

  dispatch(): void {
    const requests = this.#waiting;
    const { maxBatch } = this.#loader;
    for (let start = 0; start < requests.length; start += maxBatch)
      void this.#fetch(requests.slice(start, start + maxBatch));
    this.#waiting = [];
    this.wave = Infinity;
  }

  async #fetch(requests: readonly Request[]): Promise<void> {
    const loader = this.#loader;
    const scheduler = this.#scheduler;
    const end = scheduler.track(this.wave);
    const keys = requests.map(({ key }) => key);
    const { fetch } = loader;
    // Even if `fetch` throws at once, its keys are settled only after the scheduler's present turn.
    const results = await new Promise((resolve) =>
      resolve(fetch(keys, this.context, { signal: scheduler.signal })),
    )
      .then((fetched) => resultsByKey(loader, fetched))
      .catch(fetchFailure);

    end(() => {
      for (const { id, pending } of requests) {
        const outcome = results instanceof Failure ? results : results.get(id);
        pending.settle(outcome !== undefined ? outcome : loader.groups ? [] : NO_RESULT, scheduler);
      }
    });
  }
}
