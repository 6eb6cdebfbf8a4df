import type { Node } from '../../../plan/nodes';
import { refuse } from '../../../engines/closures/fail';
import { settled } from '../../../engines/closures/promise';
import { convertNode } from '../convert/convert';

export function reverseJson(): Node {
  return convertNode(
    { name: 'toJson', options: {} },
    (value, state) =>
      JSON.stringify(settled(value)) ?? refuse(state, 'invalid_type', value, 'a JSON value'),
  );
}
