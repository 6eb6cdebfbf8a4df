import type { BoundNode, RedactedNode, WrapperNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';
import { boundNode, redactedNode } from './wrapper';

/** Names and annotations describe the model, so the inverse drops them. */
export const reverseInner: Inverse<WrapperNode> = ({ step }, { reverse }) => reverse(step);

export const reverseBound: Inverse<BoundNode> = ({ step, context }, { reverse }) =>
  boundNode(reverse(step), context);

export const reverseRedacted: Inverse<RedactedNode> = ({ step }, { reverse }) =>
  redactedNode(reverse(step));
