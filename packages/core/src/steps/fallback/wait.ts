import type { FallbackNode } from '../../plan/nodes';
import { failMissing } from '../../runtime/fail';
import { afterStep } from '../../waiting/after-step';
import type { LinkWaiting } from '../../waiting/state';

export const waitFallback: LinkWaiting<FallbackNode> = (node, { resolve }) => {
  const run = resolve(node.step);
  return afterStep(node, (value, state) =>
    value === undefined && !node.step.takesMissing ? failMissing(state) : run(value, state),
  );
};
