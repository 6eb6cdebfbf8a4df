import { failMissing } from '../../closures/fail';
import { Failure } from './failure';

/** The outcome for a key that the loader did not return. Steps that handle a missing value intercept it. */
export const NO_RESULT = /* @__PURE__ */ new Failure((state) =>
  failMissing(state, 'the loader has no result for this key'),
);
