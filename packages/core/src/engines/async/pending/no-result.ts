import { failMissing } from '../../closures/fail';
import { Failure } from './failure';

/** The outcome of a key that a loader has no result for. A step that takes a missing value gets that instead. */
export const NO_RESULT = /* @__PURE__ */ new Failure((state) =>
  failMissing(state, 'the loader has no result for this key'),
);
