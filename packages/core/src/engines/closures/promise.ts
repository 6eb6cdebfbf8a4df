import type { State } from '../../plan/run';
import { fail } from './fail';

/** Thrown by a read that meets a value which is not there yet. It is reported as `async_step`. */
export class PendingError extends Error {}

const GOT_PROMISE = 'got a promise, but mapping is synchronous';

export function isThenable(value: unknown): boolean {
  return typeof value === 'object' && typeof (value as PromiseLike<unknown>)?.then === 'function';
}

/** `'Map'` for a Map and so on, whichever realm made it. */
export function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })?.[Symbol.toStringTag];
}

/**
 * Nobody will await it, so a rejection would end the process. Other thenables are left alone:
 * for a query builder, calling `then` is what runs the query.
 */
export function abandon(value: unknown): void {
  if (tagOf(value) === 'Promise') (value as Promise<unknown>).catch(() => undefined);
}

/** Passes on any value that user code gave, except a promise. */
export function unlessPromise(value: unknown, state: State): unknown {
  if (!isThenable(value)) return value;
  abandon(value);
  return fail(state, 'async_step', GOT_PROMISE);
}

/** Passes on any value that was read from a source, except a promise. */
export function settled(value: unknown): unknown {
  if (!isThenable(value)) return value;
  abandon(value);
  throw new PendingError(GOT_PROMISE);
}
