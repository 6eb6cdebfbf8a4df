import type { ConvertNode } from '../../plan/converters';
import type { Node } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { unlessPromise } from '../../runtime/promise';
import { convertNode } from './convert';

/** For a converter whose result is a valid input: the model's value is written as it is. */
export function keepValue(node: ConvertNode): Node {
  // Only `null` goes to the converter, which refuses it in its own words.
  const keep: Run = (value, state) => (value === null ? node.convert : unlessPromise)(value, state);
  return convertNode({ ...node, blankIsNull: undefined }, keep);
}
