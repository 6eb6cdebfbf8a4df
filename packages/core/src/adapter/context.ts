import { createState, FAILED, type State } from '../plan/run';
import { unlessPromise } from '../engines/closures/promise';

/** A promise would pass for a viewer with no fields, and `viewer.role !== 'guest'` would hold. */
export function stateWith(context: unknown): State {
  if (unlessPromise(context, createState()) === FAILED) {
    throw new TypeError('The context is a promise; load it before mapping starts');
  }
  return createState(context);
}
