import type { Request } from 'express';

// Express has no event for entering or leaving a router, so this watches accesses to `req`. On
// entry, a router reads `baseUrl` and `next`, and then sets its own `next`. On exit, it restores
// `baseUrl`, `next` and `params`, in that order.

/** One pass of a request through a router or an app. */
export interface Visit {
  /** The `req.next` that the router restores. It is not known for the outermost one. */
  readonly outerNext?: unknown;
  /** The route that matched last in this router itself. */
  route: unknown;
  hasEnded: boolean;
  /** Counts the changes of `req.next` that may or may not have been this router's end. */
  doubts: number;
}

type Watched = 'baseUrl' | 'next' | 'params' | 'route';
type Access = `${'get' | 'set'} ${Watched}`;

// Registered, so that the ESM and CommonJS copies of this package share it.
const TRACKER = Symbol.for('remold.express.routers');

class RouterTracker {
  readonly #req: Request;
  readonly #values: Record<Watched, unknown>;
  readonly #visits: Visit[] = [];
  readonly #setNext: unknown;
  #last?: Access;
  #beforeLast?: Access;

  constructor(req: Request) {
    const { baseUrl, next, params, route } = req;
    this.#req = req;
    this.#values = { baseUrl, next, params, route };
    this.#enter();
    this.#watch('baseUrl');
    this.#watch('route', (matched) => (this.current.route = matched));
    this.#watch('params', () => this.#onParams());
    this.#setNext = this.#watch('next', (value) => this.#onNext(value));
  }

  get current(): Visit {
    return this.#visits.at(-1)!;
  }

  /** False once other code has redefined `req.next`, after which no router's end is seen. */
  get isIntact(): boolean {
    return Object.getOwnPropertyDescriptor(this.#req, 'next')?.set === this.#setNext;
  }

  #watch(name: Watched, onSet?: (value: unknown) => void): unknown {
    const get = (): unknown => {
      if (name === 'baseUrl' || name === 'next') this.#record(`get ${name}`);
      return this.#values[name];
    };
    const set = (value: unknown): void => {
      onSet?.(value);
      this.#values[name] = value;
      this.#record(`set ${name}`);
    };
    Object.defineProperty(this.#req, name, { configurable: true, enumerable: true, get, set });
    return set;
  }

  #record(access: Access): void {
    this.#beforeLast = this.#last;
    this.#last = access;
  }

  #follows(first: Access, second: Access): boolean {
    return this.#beforeLast === first && this.#last === second;
  }

  #onNext(value: unknown): void {
    if (this.#follows('get baseUrl', 'get next')) return this.#enter(this.#values.next);

    const depth = this.#visits.findLastIndex((visit, at) => at > 0 && visit.outerNext === value);
    if (depth > 0 && this.#last === 'set baseUrl') {
      // Reset, so that the write to `params` that follows does not end a second router.
      this.#last = undefined;
      return this.#leave(depth);
    }
    if (value === this.#values.next) return;
    // An inner router exits by restoring a known value, so a new value is no exit. Express 4 sets
    // one on entering a sub-app, if tracing has wrapped `next`.
    if (depth < 0 && this.#visits.length > 1) return;
    for (const visit of this.#visits.slice(Math.max(depth, 0))) visit.doubts += 1;
  }

  /** Detects the exit from the outermost router, whose saved `next` is unknown. */
  #onParams(): void {
    if (!this.#follows('set baseUrl', 'set next')) return;
    this.#leave(0);
    this.#enter();
  }

  #enter(outerNext?: unknown): void {
    this.#visits.push({ outerNext, route: this.#values.route, hasEnded: false, doubts: 0 });
  }

  #leave(depth: number): void {
    for (const visit of this.#visits.splice(depth)) visit.hasEnded = true;
  }
}

/** Follows the request through routers from now on. */
export function trackRouters(req: Request & { [TRACKER]?: RouterTracker }): RouterTracker {
  if (!req[TRACKER]) Object.defineProperty(req, TRACKER, { value: new RouterTracker(req) });
  return req[TRACKER]!;
}
