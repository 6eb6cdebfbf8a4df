import { createState, FAILED, type State } from '../plan/run';
import { unlessPromise } from '../engines/closures/promise';

/** Rejects a promise as context: it has no `role`, so `viewer.role !== 'guest'` would be true. */
export function stateWith(context: unknown): State {
  if (unlessPromise(context, createState()) === FAILED) {
    throw new TypeError('The context is a promise; load it before mapping starts');
  }
  return createState(context);
}
