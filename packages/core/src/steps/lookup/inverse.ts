import type { ConvertNode } from '../../plan/converters';
import type { Node } from '../../plan/nodes';
import { refuse } from '../../runtime/fail';
import { convertNode } from '../convert/convert';

export function reverseLookup({ options }: ConvertNode<'lookup'>): Node | string {
  const entries = Object.entries(options.table);
  const keys = new Map(entries.map(([key, value]) => [value, key]));
  if (keys.size < entries.length) return 'two keys of its lookup give the same value';
  return convertNode(
    { name: 'toKey', options: {} },
    (value, state) =>
      keys.get(value) ?? refuse(state, 'invalid_value', value, 'a key of its table'),
  );
}
