import type { State } from '../plan/run';
import { fail } from './fail';

/** Passes on any value that came from user code or data, except a promise. */
export function unlessPromise(value: unknown, state: State): unknown {
  if (typeof value !== 'object' || typeof (value as PromiseLike<unknown>)?.then !== 'function') {
    return value;
  }
  // Nobody will await it, so a rejection would end the process. Other thenables are left alone:
  // for a query builder, calling `then` is what runs the query.
  if (value instanceof Promise) value.catch(() => undefined);
  return fail(state, 'async_step', 'got a promise, but mapping is synchronous');
}
