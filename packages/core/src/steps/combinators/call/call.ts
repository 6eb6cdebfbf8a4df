import type { CallNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { unlessPromise } from '../../../engines/closures/promise';

export function callNode(call: CallNode['call']): CallNode {
  return { kind: 'call', call, link: linkCall };
}

function linkCall({ call }: CallNode): Run {
  return (value, state) => unlessPromise(call(value, state.context), state);
}
