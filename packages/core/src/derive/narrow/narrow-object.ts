import { resultKeys } from '../../plan/questions/fields';
import type { Field } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { keepFields, withDropped } from '../../steps/object/refined/keep-fields';
import { narrowClass } from './narrow-class';
import { keysNeededBy, withNeeded } from './needs';
import { countingRecords } from './record-limit';
import { cuts, uncut, USUAL, type Selection } from './selection';

function isChecked({ checks }: ObjectNode, key: string): boolean {
  return !!checks?.some(({ values }) => values.some((value) => value.key === key));
}

/** Includes or removes an `onRequest` field permanently, so a later `narrow` cannot restore it. */
function settleRequest(node: ObjectNode, field: Field, selection: Selection): Field | undefined {
  if (!field.isOnRequest) return field;
  if (selection.named.has(field.key) && !field.isWithheld)
    return { ...field, isOnRequest: false, requestedBy: selection.request };
  // The check still runs, and finds the field absent.
  return isChecked(node, field.key) ? { ...field, isWithheld: true } : undefined;
}

/** The template with only the selected keys. The steps of its fields are as they were. */
export function selectKeys(node: ObjectNode, selection: Selection): ObjectNode {
  const { accepts, keysRead, options } = node;
  const outcomes = node.fields.map((field) => settleRequest(node, field, selection));
  const settled = { ...node, fields: outcomes.filter((field) => field !== undefined) };
  const keys = selection.keepsRest ? resultKeys(settled) : new Set(selection.named.keys());
  // `bestFit` counts the values that withheld fields read too, so they stay unless something is cut.
  const needed = withNeeded(
    settled,
    selection.keepsRest ? settled.fields.map(({ key }) => key) : keys,
  );
  const fields = settled.fields.filter(({ key }) => needed.has(key));
  // Not by key alone: `compute` may have added a second field with an `onRequest` field's key.
  const dropped = node.fields.filter(({ key }, index) => !outcomes[index] || !needed.has(key));
  const kept = keepFields({ ...node, fields, options: withDropped(options, dropped) }, keys);
  return {
    ...kept,
    // Selecting fields does not change the source, so the same input must still be accepted.
    accepts,
    keysRead,
    options: {
      ...kept.options,
      into: narrowClass(node, selection),
      unknownKeys: keysRead && options.unknownKeys,
      knownKeys: [...(options.knownKeys ?? []), ...(keysRead ?? [])],
    },
  };
}

/** Partly selected keys that must be mapped whole, since a function reads or computes them. */
export function keysMappedWhole(node: ObjectNode, { named }: Selection): Set<string> {
  const keys = node.fields.flatMap(({ kind, key }) => [
    ...keysNeededBy(node, key),
    ...(kind === 'computed' ? [key] : []),
  ]);
  return new Set(keys.filter((key) => cuts(named.get(key) ?? USUAL)));
}

/** Narrows each field's step. Keys in `whole` gain their requested fields, but lose none. */
export function narrowFields(
  node: ObjectNode,
  { named }: Selection,
  narrowStep: (step: Node, selection: Selection) => Node,
  whole?: ReadonlySet<string>,
): ObjectNode {
  const fields = node.fields.map((field) => {
    if (!field.step) return field;
    const part = field.isWithheld ? USUAL : (named.get(field.key) ?? USUAL);
    const step = narrowStep(field.step, whole?.has(field.key) ? uncut(part) : part);
    return { ...field, step: field.requestedBy ? countingRecords(step) : step };
  });
  return { ...node, fields };
}
