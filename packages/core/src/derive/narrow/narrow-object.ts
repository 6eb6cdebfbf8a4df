import type { Field } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { keepFields } from '../../steps/object/refined/keep-fields';
import { narrowClass } from './narrow-class';
import { cuts, USUAL, type Selection } from './selection';

function isChecked({ checks }: ObjectNode, key: string): boolean {
  return !!checks?.some(({ values }) => values.some((value) => value.key === key));
}

/** Settles each field on request for good, so that no later `narrow` can bring one back. */
function settleRequests(node: ObjectNode, { named }: Selection): Field[] {
  return node.fields.flatMap((field): Field[] => {
    if (!field.isOnRequest) return [field];
    if (named.has(field.key) && !field.isWithheld) return [{ ...field, isOnRequest: false }];
    // The check still runs, and finds the field absent.
    return isChecked(node, field.key) ? [{ ...field, isWithheld: true }] : [];
  });
}

/** The template with only the selected keys. The steps of its fields are as they were. */
export function selectKeys(node: ObjectNode, selection: Selection): ObjectNode {
  const { accepts, keysRead, options } = node;
  const fields = settleRequests(node, selection);
  const keys = selection.keepsRest ? fields.map(({ key }) => key) : selection.named.keys();
  const kept = keepFields({ ...node, fields }, new Set(keys));
  return {
    ...kept,
    // The source is the same whatever is asked of it, so what was accepted still is.
    accepts,
    options: {
      ...options,
      into: narrowClass(node, selection),
      unknownKeys: keysRead && options.unknownKeys,
      knownKeys: [...(options.knownKeys ?? []), ...(keysRead ?? [])],
    },
  };
}

/** Whether a computation or a check can see a field of which only a part is selected. */
export function seesCutField(node: ObjectNode, { named }: Selection): boolean {
  const computes = node.fields.some(({ kind, isOnRequest }) => kind === 'computed' && !isOnRequest);
  return node.fields.some(({ key }) => {
    return cuts(named.get(key) ?? USUAL) && (computes || isChecked(node, key));
  });
}

export function narrowFields(
  node: ObjectNode,
  { named }: Selection,
  narrowStep: (step: Node, selection: Selection) => Node,
): ObjectNode {
  const fields = node.fields.map((field) => {
    const part = field.isWithheld ? undefined : named.get(field.key);
    return field.step ? { ...field, step: narrowStep(field.step, part ?? USUAL) } : field;
  });
  return { ...node, fields };
}
