import { unlessPromise } from '../engine/call';
import { createState, FAILED, type State } from '../engine/state';

/** A promise would pass for a viewer with no fields, and `viewer.role !== 'guest'` would hold. */
export function stateWith(context: unknown): State {
  if (unlessPromise(context, createState()) === FAILED) {
    throw new TypeError('The context is a promise; load it before mapping starts');
  }
  return createState(context);
}
