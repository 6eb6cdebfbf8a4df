import type { FallbackNode } from '../../../plan/nodes';
import { failMissing } from '../../../engines/closures/fail';
import { afterStep } from '../../../engines/async/pending/after-step';
import type { LinkAsync } from '../../../engines/async/pending/state';

export const linkAsyncFallback: LinkAsync<FallbackNode> = (node, { resolve }) => {
  const run = resolve(node.step);
  return afterStep(node, (value, state) =>
    value === undefined && !node.step.acceptsMissing ? failMissing(state) : run(value, state),
  );
};
