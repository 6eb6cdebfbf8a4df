import { resultKeys } from '../../analysis/fields';
import type { Field } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { keepFields, withDropped } from '../../steps/object/refined/keep-fields';
import { narrowClass } from './narrow-class';
import { keysNeededBy, withNeeded } from './needs';
import { cuts, uncut, USUAL, type Selection } from './selection';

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
  const settled = { ...node, fields: settleRequests(node, selection) };
  const keys = selection.keepsRest ? resultKeys(settled) : new Set(selection.named.keys());
  const needed = withNeeded(settled, keys);
  const fields = settled.fields.filter(({ key }) => needed.has(key));
  const dropped = node.fields.filter(({ key }) => !fields.some((field) => field.key === key));
  const kept = keepFields({ ...node, fields, options: withDropped(options, dropped) }, keys);
  return {
    ...kept,
    // The source is the same whatever is asked of it, so what was accepted still is.
    accepts,
    options: {
      ...kept.options,
      into: narrowClass(node, selection),
      unknownKeys: keysRead && options.unknownKeys,
      knownKeys: [...(options.knownKeys ?? []), ...(keysRead ?? [])],
    },
  };
}

/** The keys of which a part is selected, but whose whole value a function sees or makes. */
export function keysMappedWhole(node: ObjectNode, { named }: Selection): Set<string> {
  const keys = node.fields.flatMap(({ kind, key }) => [
    ...keysNeededBy(node, key),
    ...(kind === 'computed' ? [key] : []),
  ]);
  return new Set(keys.filter((key) => cuts(named.get(key) ?? USUAL)));
}

/** Narrows the step of each field. Those under `whole` only get their fields on request. */
export function narrowFields(
  node: ObjectNode,
  { named }: Selection,
  narrowStep: (step: Node, selection: Selection) => Node,
  whole?: ReadonlySet<string>,
): ObjectNode {
  const fields = node.fields.map((field) => {
    if (!field.step) return field;
    const part = field.isWithheld ? USUAL : (named.get(field.key) ?? USUAL);
    return { ...field, step: narrowStep(field.step, whole?.has(field.key) ? uncut(part) : part) };
  });
  return { ...node, fields };
}
