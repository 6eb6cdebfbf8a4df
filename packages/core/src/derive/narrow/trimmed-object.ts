// `narrow` maps some templates whole and then trims the result. `compute`, `pick`, `omit` and `extend`
// must see only the selected fields of such a template, while its class still receives all of them.
import { resultKeys } from '../../plan/questions/fields';
import type { Field } from '../../plan/fields';
import type { CallNode, Node, ObjectNode, PipeNode } from '../../plan/nodes';
import { callNode } from '../../steps/combinators/call/call';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { withDropped } from '../../steps/object/refined/keep-fields';
import { refinedObjectNode } from '../../steps/object/refined/node';
import { cuts, USUAL, type Selection } from './selection';
import { trimOf, type Trim } from './trim';

interface TrimmedObject extends PipeNode {
  readonly selection: Selection;
}

export function isTrimmedObject(node: Node): node is TrimmedObject {
  return 'selection' in node;
}

function intersection(first: Selection, second: Selection): Selection {
  if (!cuts(first)) return second;
  const keys = [...first.named.keys(), ...second.named.keys()].filter((key) =>
    [first, second].every(({ keepsRest, named }) => keepsRest || named.has(key)),
  );
  const partAt = (key: string): Selection =>
    intersection(first.named.get(key) ?? USUAL, second.named.get(key) ?? USUAL);
  return {
    keepsRest: first.keepsRest && second.keepsRest,
    named: new Map(keys.map((key) => [key, partAt(key)])),
  };
}

/** `pick` and `omit` copy fields too, but mark the copies as withheld or set their `unseen`. */
function addedFields(before: ObjectNode, after: ObjectNode): Field[] {
  return after.fields.filter(
    (field) => !before.fields.includes(field) && !field.isWithheld && !('unseen' in field),
  );
}

/** Without this, `(model) => ({ ...model })` would bring back the fields that are not selected. */
function seeingOnly(trim: Trim, field: Field): Field {
  if (field.kind !== 'computed') return field;
  return {
    ...field,
    declared: field.declared ?? { written: field.compute },
    compute: (mapped, source, context) => field.compute(trim(mapped), source, context),
  };
}

function changeTrimmed(this: TrimmedObject, change: (node: ObjectNode) => ObjectNode): Node {
  const [whole, shape] = partsOf(this);
  const changed = change(shape);
  const added = addedFields(shape, changed);
  // `compute` adds a second field under a key, where `extend` replaces the first.
  const replacements = added.filter(
    (field) => changed.fields.find(({ key }) => key === field.key) === field,
  );
  const replacementOf = (field: Field): Field =>
    replacements.find(({ key }) => key === field.key) ?? field;
  /** The selection of the changed keys, in which the keys of `uncut` are selected whole. */
  const selectionWith = (uncut: readonly Field[]): Selection => {
    const partAt = (key: string): Selection =>
      uncut.some((field) => field.key === key) ? USUAL : (this.selection.named.get(key) ?? USUAL);
    const parts = [...resultKeys(changed)].map((key) => [key, partAt(key)] as const);
    return { keepsRest: false, named: new Map(parts) };
  };

  const fields = [...new Set([...whole.fields.map(replacementOf), ...added])];
  // A computation that overwrites a field sees the selected part of the old value.
  const trim = trimOf([{ ...whole, fields }], selectionWith(replacements));
  const replaced = whole.fields.filter((field) => !fields.includes(field));
  const checks = changed.checks?.filter((check) => !shape.checks?.includes(check)) ?? [];
  const next = refinedObjectNode(
    fields.map((field) => (added.includes(field) ? seeingOnly(trim, field) : field)),
    withDropped(whole.options, replaced),
    [...(whole.checks ?? []), ...checks],
  );
  return trimmedObject(next, changed, selectionWith(added));
}

function partsOf({ steps: [whole, trim] }: TrimmedObject): [ObjectNode, ObjectNode] {
  return [whole as ObjectNode, (trim as CallNode).shapedLike as ObjectNode];
}

/** Maps `whole` and returns the selected part of its result, which `shape` describes. */
export function trimmedObject(whole: ObjectNode, shape: Node, selection: Selection): Node {
  const trim = { ...(callNode(trimOf([whole], selection)) as CallNode), shapedLike: shape };
  const pipe = pipeNode([whole, trim]) as PipeNode;
  const node: TrimmedObject = { ...pipe, selection, changeObject: changeTrimmed };
  return node;
}

/** A second `narrow` of the same template. `outline` narrows the description of its shape. */
export function trimFurther(
  node: TrimmedObject,
  selection: Selection,
  outline: (node: Node, selection: Selection) => Node,
): Node {
  const [whole, shape] = partsOf(node);
  return trimmedObject(whole, outline(shape, selection), intersection(node.selection, selection));
}
