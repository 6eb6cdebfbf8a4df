import type { TupleNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';
import { mapSteps } from '../../../plan/rewrite';

/** Unlike the limits of `each`, the length is part of the shape, so the inverse checks it too. */
export const reverseTuple: Inverse<TupleNode> = (node, { reverse }) =>
  mapSteps(node, (step) => reverse(step));
