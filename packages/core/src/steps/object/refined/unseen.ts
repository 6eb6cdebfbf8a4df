// A withheld field is visible only to the computed fields that existed when it was withheld. One added
// later must not see it, or `(model) => ({ ...model })` would leak it into the result.
import type { ComputedField, Field } from '../../../plan/fields';
import type { ObjectNode } from '../../../plan/nodes';
import type { FieldRun } from '../../../plan/run';
import { visibility } from '../field';
import { withOnly } from './withheld';

export function unseenKeys({ fields }: ObjectNode, field: ComputedField): readonly string[] {
  if (field.unseen) return field.unseen;
  const place = fields.indexOf(field);
  const earlier = fields.filter(({ kind }, index) => kind === 'read' || index < place);
  const lastByKey = new Map(earlier.map((other) => [other.key, other]));
  return [...lastByKey.values()].filter(({ isWithheld }) => isWithheld).map(({ key }) => key);
}

/** Like `runOf`, but a computed field receives a model without the keys that it must not see. */
export function hidingUnseen(
  node: ObjectNode,
  field: Field,
  runOf: (field: Field) => FieldRun,
): FieldRun {
  const unseen = field.kind === 'computed' && !field.isOnRequest ? unseenKeys(node, field) : [];
  if (!unseen.length) return runOf(field);
  const seen = new Set(node.fields.map(({ key }) => key).filter((key) => !unseen.includes(key)));
  const { isVisible } = field;
  const run = runOf({ ...field, isVisible: undefined });
  return (source, state, mapped) => {
    // A shared guard caches its answer by `mapped`, so it must not receive the copy.
    const answer = isVisible ? visibility(isVisible, source, state, mapped) : true;
    if (answer !== true) return answer;
    return run(source, state, withOnly(node, seen, mapped, state.fieldLog));
  };
}
