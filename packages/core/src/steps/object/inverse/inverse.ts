import { ignoresSource, readFields } from '../../../plan/questions/fields';
import { both, guardedPlaces, type GuardedPlace } from '../../../plan/questions/guarded-places';
import { coreOf } from '../../../plan/questions/presence';
import { irreversible } from '../../../errors/irreversible';
import type { Key } from '../../../errors/issue';
import { docsOf } from '../../../plan/docs';
import type { Predicate, ReadField } from '../../../plan/fields';
import type { Node, ObjectNode } from '../../../plan/nodes';
import type { Inverse, Reversal } from '../../../plan/reversal';
import { place, type FieldWrite } from './place';
import { leavingGuarded } from './unguarded';

/** Unwraps names and annotations, which have no effect at run time. */
function undescribed(step: Node): Node {
  return step.kind === 'named' || step.kind === 'annotated' ? undescribed(step.step) : step;
}

/** An `onRequest` field may be absent from the model like a guarded one, but anyone may write it. */
function mayWriteOf({ mayWrite, isVisible, isOnRequest }: ReadField): Predicate | undefined {
  return mayWrite ?? isVisible ?? (isOnRequest ? () => true : undefined);
}

function startsWith(keys: readonly Key[], start: readonly Key[]): boolean {
  return start.every((key, index) => key === keys[index]);
}

/** The paths under `to` that other rules guard, relative to `to`. */
function guardedInside(
  places: readonly GuardedPlace[],
  from: readonly string[],
  to: readonly Key[],
): GuardedPlace[] {
  return places
    .filter(({ keys }) => keys.length > to.length && startsWith(keys, to))
    .filter((other) => !startsWith(other.from, from) && !startsWith(from, other.from))
    .map((other) => ({ ...other, keys: other.keys.slice(to.length) }));
}

/** One write for each field of a template. `parent` is the write of the field that holds the template. */
function writesOf(
  node: ObjectNode,
  parent: Omit<FieldWrite, 'step'>,
  guarded: readonly GuardedPlace[],
  reversal: Reversal,
): FieldWrite[] {
  const read = readFields(node);
  return node.fields.flatMap((field): FieldWrite[] => {
    if (field.isWithheld) return [];
    const at = [...parent.at, field.key];
    if (reversal.omits(at) || field.kind === 'computed' || ignoresSource(field)) return [];
    if (!read.includes(field)) irreversible(at, 'compute replaces its value');
    if (field.isPatch)
      throw new TypeError('Cannot reverse a partial mapper. Write partial(reverse(m))');
    if (field.gathers) irreversible(at, 'it is made from several paths');

    const path = field.paths[0]!;
    const from = [...parent.from, field.key];
    const keys = [...parent.to.keys, ...path.keys];
    const { kind } = coreOf(field.step);
    // A nested template writes only the keys that it names, so nothing needs to be removed.
    const covered = kind === 'object' && keys.length ? [] : guardedInside(guarded, from, keys);
    const write: FieldWrite = {
      at,
      from,
      to: { ...path, keys },
      step: () => leavingGuarded(reversal.reverse(field.step, at), path.items ? [] : covered),
      docs: docsOf(node.options, field.key),
      isCopy: kind === 'copy' || kind === 'record',
      isTemplate: kind === 'object' || kind === 'variant' || kind === 'lazy',
      mayWrite: both(parent.mayWrite, mayWriteOf(field)),
    };
    const template = undescribed(field.step);
    if (template.kind !== 'object' || path.items) return [write];
    return [{ ...write, parts: () => writesOf(template, write, guarded, reversal) }];
  });
}

export const reverseObject: Inverse<ObjectNode> = (node, reversal) =>
  place(
    writesOf(node, { at: reversal.at, from: [], to: { keys: [] } }, guardedPlaces(node), reversal),
  );
