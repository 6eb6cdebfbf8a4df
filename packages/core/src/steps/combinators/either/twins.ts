import { mayBeAbsent } from '../../../plan/questions/absence';
import { isConditional } from '../../../plan/questions/fields';
import type { ConvertNode } from '../../../plan/converters';
import { isWrapper, type Node, type ObjectNode } from '../../../plan/nodes';
import { isSame } from '../../converters/convert/inverse';
import { modelFields } from './could-give';

/** `twins` give the same models, and are sure to write each of them differently. */
export type Likeness = 'unlike' | 'alike' | 'twins';

/** Steps that are still being compared this far in count as unlike, which leaves them to each value. */
const MAX_DEPTH = 8;

function compareConverters(one: ConvertNode, other: ConvertNode): Likeness {
  if (one.name !== other.name || !isSame(one.choices, other.choices)) return 'unlike';
  if (one.makeFallback || other.makeFallback) return 'unlike';
  const epochOf = ({ options }: ConvertNode): unknown => 'epoch' in options && options.epoch;
  return one.name === 'date' && epochOf(one) !== epochOf(other) ? 'twins' : 'alike';
}

function compareObjects(one: ObjectNode, other: ObjectNode, depth: number): Likeness {
  const [fields, others] = [modelFields(one), modelFields(other)];
  if (fields.size !== others.size) return 'unlike';
  let likeness: Likeness = 'alike';
  for (const [key, field] of fields) {
    const match = others.get(key);
    if (field.kind === 'computed' && match?.kind === 'computed') continue;
    if (field.kind !== 'read' || match?.kind !== 'read') return 'unlike';
    const inner = compare(field.step, match.step, depth + 1);
    if (inner === 'unlike' || isConditional(field) !== isConditional(match)) return 'unlike';
    const isSure = !isConditional(field) && !mayBeAbsent(field.step);
    const isMoved =
      field.step.kind !== 'object' && !isSame(field.paths[0]?.keys, match.paths[0]?.keys);
    if (isSure && (inner === 'twins' || isMoved)) likeness = 'twins';
  }
  return likeness;
}

/** Whether any model could tell two steps apart. In doubt they are `unlike`. */
export function compare(one: Node, other: Node, depth = 0): Likeness {
  if (one === other) return 'alike';
  if (depth > MAX_DEPTH || one.kind === 'codec' || other.kind === 'codec') return 'unlike';
  if (isWrapper(one)) return compare(one.step, other, depth);
  if (isWrapper(other)) return compare(one, other.step, depth);
  if (one.kind === 'copy' && other.kind === 'copy') return 'alike';
  if (one.kind === 'convert' && other.kind === 'convert') return compareConverters(one, other);
  if (one.kind === 'object' && other.kind === 'object') return compareObjects(one, other, depth);

  const isLikeList = one.kind === 'each' && other.kind === 'each';
  const isLikePresence =
    one.kind === 'presence' &&
    other.kind === 'presence' &&
    !one.makeDefault &&
    !other.makeDefault &&
    one.omitsMissing === other.omitsMissing &&
    one.keepsNull === other.keepsNull;
  if (!isLikeList && !isLikePresence) return 'unlike';
  // An empty list, `null` and an absent value are written in one way by both.
  return compare(one.step, other.step, depth + 1) === 'unlike' ? 'unlike' : 'alike';
}

/** Whether each branch has a rival that no model can tell from it. */
export function allHaveRivals(
  branches: readonly Node[],
  areRivals: (likeness: Likeness) => boolean,
): boolean {
  return branches.every((branch, index) =>
    branches.some((other, at) => at !== index && areRivals(compare(branch, other))),
  );
}
