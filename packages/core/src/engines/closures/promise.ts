import type { State } from '../../plan/run';
import { fail } from './fail';

/** Thrown on reading a promise or an unloaded relation. It is reported as `async_step`. */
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
 * Ignores a promise's rejection, which would otherwise be unhandled and end the process. Other
 * thenables are left alone: calling `then` on a query builder runs the query.
 */
export function abandon(value: unknown): void {
  if (tagOf(value) === 'Promise') (value as Promise<unknown>).catch(() => undefined);
}

/** Returns the result of a user's function, or records an issue if it is a promise. */
export function unlessPromise(value: unknown, state: State): unknown {
  if (!isThenable(value)) return value;
  abandon(value);
  return fail(state, 'async_step', GOT_PROMISE);
}

/** Returns a value read from a source, or throws if it is a promise. */
export function settled(value: unknown): unknown {
  if (!isThenable(value)) return value;
  abandon(value);
  throw new PendingError(GOT_PROMISE);
}
