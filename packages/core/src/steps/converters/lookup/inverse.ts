import type { ConvertNode } from '../../../plan/converters';
import type { Node } from '../../../plan/nodes';
import { failMissing } from '../../../engines/closures/fail';
import { isScalar } from '../choice/choice';
import { convertNode } from '../convert/convert';
import { isMadeBy, mayFallAbsent, NO_MATCH } from '../convert/inverse';
import { refuseInput } from '../convert/refusal';

export function reverseLookup(node: ConvertNode<'lookup'>): Node | string {
  const { table } = node.options;
  const entries = Object.entries(table);
  const keys = new Map(entries.map(([key, value]) => [value, key]));
  if (keys.size < entries.length) return 'two keys of its lookup give the same value';

  /** The fallback has no key, so it is written as text that the table lacks. */
  const keyOfFallback = (value: unknown): string | undefined =>
    isMadeBy(node.makeFallback, value)
      ? [isScalar(value) ? String(value) : NO_MATCH, NO_MATCH].find(
          (text) => !Object.hasOwn(table, text),
        )
      : undefined;

  const inverse = convertNode({ name: 'toKey', options: {} }, (value, state) => {
    const key = keys.get(value) ?? keyOfFallback(value);
    if (key !== undefined) return key;
    return value === undefined
      ? failMissing(state)
      : refuseInput(
          state,
          'invalid_value',
          value,
          'a key of its table',
          undefined,
          'not_a_member',
          {},
        );
  });
  return keys.has(undefined) || mayFallAbsent(node)
    ? { ...inverse, acceptsMissing: true }
    : inverse;
}
