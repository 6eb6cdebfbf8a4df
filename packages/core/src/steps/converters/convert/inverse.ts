import { isDefault } from '../../../plan/questions/presence';
import type { ConvertNode } from '../../../plan/converters';
import type { MakeDefault, Node } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { unlessPromise } from '../../../engines/closures/promise';
import { failMissing } from '../../../engines/closures/fail';
import { isPlainObject } from '../../../engines/closures/property';
import { convertNode } from './convert';

export function isSame(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (one instanceof Date && other instanceof Date) return Object.is(+one, +other);
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, index) => isSame(item, other[index]));
  if (!isPlainObject(one) || !isPlainObject(other)) return false;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && isSame(one[key], other[key]))
  );
}

/** Whether a model's value equals the default or fallback. */
export function isMadeBy(make: MakeDefault | undefined, value: unknown): boolean {
  return !!make && isSame(make(), value);
}

/** Whether the converter's fallback may leave its field out of the model. */
export function mayFallAbsent({ makeFallback }: ConvertNode): boolean {
  return !!makeFallback && (!makeFallback.isConstant || isDefault(makeFallback, undefined));
}

/** Written for a fallback that is not valid input: `''` matches nothing, so it maps to the fallback. */
export const NO_MATCH = '';

/** The inverse of a converter whose result is also valid input: writes the value unchanged. */
export function keepValue(node: ConvertNode): Node {
  const keep: Run = (value, state) => {
    if (value != null) return unlessPromise(value, state);
    if (isMadeBy(node.makeFallback, value) && !node.choices?.includes(NO_MATCH)) return NO_MATCH;
    // Let the converter reject `null`, so that the issue has its usual message.
    return value === null ? node.convert(value, state) : failMissing(state);
  };
  const inverse = convertNode({ ...node, blankIsNull: undefined }, keep);
  return mayFallAbsent(node) ? { ...inverse, acceptsMissing: true } : inverse;
}
