import type { FallbackNode } from '../../plan/nodes';
import { afterStep } from '../../waiting/after-step';
import type { LinkWaiting } from '../../waiting/state';

export const waitFallback: LinkWaiting<FallbackNode> = (node, { resolve }) =>
  afterStep(node, node.step, resolve(node.step));
