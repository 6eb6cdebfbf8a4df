import { mayBeAbsent } from '../../../plan/questions/absence';
import { isConditional } from '../../../plan/questions/fields';
import type { ConvertNode } from '../../../plan/converters';
import { isWrapper, type Node, type ObjectNode } from '../../../plan/nodes';
import { isSame } from '../../converters/convert/inverse';
import { modelFields } from './could-return';

/** `twins` return the same models, but always reverse them to different sources. */
export type Likeness = 'unlike' | 'alike' | 'twins';

/** Steps nested deeper count as `unlike`, which leaves the decision to run time. */
const MAX_DEPTH = 8;

function writtenForm(date: ConvertNode): string {
  const { writeAs, epoch } = (date as ConvertNode<'date'>).options;
  return writeAs ?? epoch ?? 'utc';
}

function compareConverters(one: ConvertNode, other: ConvertNode): Likeness {
  if (one.name !== other.name || !isSame(one.choices, other.choices)) return 'unlike';
  if (one.makeFallback || other.makeFallback) return 'unlike';
  return one.name === 'date' && writtenForm(one) !== writtenForm(other) ? 'twins' : 'alike';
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

/** Whether some model could tell two steps apart. Returns `unlike` if in doubt. */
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
  // Never twins: both reverse an empty list, `null` or an absent value the same way.
  return compare(one.step, other.step, depth + 1) === 'unlike' ? 'unlike' : 'alike';
}

/** Whether every branch has another branch whose likeness to it passes `areRivals`. */
export function allHaveRivals(
  branches: readonly Node[],
  areRivals: (likeness: Likeness) => boolean,
): boolean {
  return branches.every((branch, index) =>
    branches.some((other, at) => at !== index && areRivals(compare(branch, other))),
  );
}
