import { ignoresSource, isConditional, readFields } from '../../plan/questions/fields';
import { guardedPlaces } from '../../plan/questions/guarded-places';
import { actionsOf, headOf } from '../../plan/questions/presence';
import type { Key } from '../../errors/issue';
import type { ReadField } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { fail, placeUnder } from '../../engines/closures/fail';
import { readKey } from '../../engines/closures/property';
import { objectNode } from '../../steps/object/object';
import { allows } from '../../steps/object/written-field';
import { isSameModel } from '../output-of/same-model';
import { combine, Merge, placedAt, REMOVE, type Change } from './change';
import { cannotUndo, writeWhole, type Edit } from './write-whole';

export type Compare = (node: Node, edit: Edit) => Change;

/** Runs `compare` on one key of the models, and places its issues under that key. */
export function underKey(edit: Edit, key: string, compare: (inner: Edit) => Change): Change {
  const { before, after, at, state } = edit;
  const mark = state.findings.length;
  const change = compare({
    before: readKey(before, key),
    after: readKey(after, key),
    at: [...at, key],
    state,
  });
  placeUnder(state, mark, key);
  return change;
}

/** The keys up to the first list on a field's path. A merge patch cannot reach into a list. */
function listOf({ paths: [path] }: ReadField): string | undefined {
  const index = path!.keys.findIndex((key) => typeof key === 'number');
  if (index < 0 && !path!.items) return undefined;
  return JSON.stringify(index < 0 ? path!.keys : path!.keys.slice(0, index));
}

/** Whether the step reads `null` as it reads a missing key. */
function readsNullAsMissing(step: Node): boolean {
  const head = headOf(step);
  if (head.kind !== 'presence') return false;
  const { ifMissing, ifNull } = actionsOf(head);
  return ifNull === ifMissing && (ifNull !== 'step' || readsNullAsMissing(head.step));
}

/** Whether a change writes the place at `keys`. With `orParent`, replacing a parent counts. */
function touches(change: Change, [key, ...rest]: readonly Key[], orParent: boolean): boolean {
  if (change === undefined) return false;
  if (key === undefined) return true;
  return change instanceof Merge ? touches(change.get(String(key)), rest, orParent) : orParent;
}

function fieldChange({ paths, gathers, step }: ReadField, edit: Edit, compare: Compare): Change {
  if (gathers) return isSameModel(edit.before, edit.after) ? undefined : cannotUndo(edit.at);
  const [first, ...others] = paths;
  // With alternative paths, the old value may have come from another than the first.
  const change = others.length ? writeWhole(step, edit, true) : compare(step, edit);
  const merge = placedAt(
    first!.keys,
    change === REMOVE && readsNullAsMissing(step) ? null : change,
  );
  if (change === REMOVE || change === null)
    for (const { keys } of others) combine(merge as Merge, placedAt(keys, REMOVE) as Merge);
  return merge;
}

/** The change to the source of a template, from the fields that differ. */
export function objectChange(node: ObjectNode, edit: Edit, compare: Compare): Change {
  const { state } = edit;
  const fields = node.fields.filter(
    (field): field is ReadField =>
      field.kind === 'read' && !field.isWithheld && !ignoresSource(field),
  );
  const read = readFields(node);
  const denied = guardedPlaces(node).filter(({ guard }) => !allows(guard, state.context));
  const forbid = (): unknown => fail(state, 'forbidden', 'this field may not be written');
  const merge = new Merge();
  const lists = new Set<string>();
  let replacement: Change;

  function add(change: Change, owners: readonly ReadField[]): void {
    // Another rule may lead to a guarded key. A field may still replace a parent that is its own.
    const bypassesGuard = denied.some(({ keys, from }) =>
      touches(change, keys, !owners.some(({ key }) => key === from[0])),
    );
    if (bypassesGuard) forbid();
    else if (!(change instanceof Merge)) replacement = change === undefined ? replacement : change;
    else if (!combine(merge, change))
      fail(state, 'invalid_value', 'another field writes a different value to the same place');
  }

  for (const field of fields) {
    underKey(edit, field.key, (inner) => {
      const guard = field.mayWrite ?? field.isVisible;
      const isDenied = guard && !allows(guard, state.context);
      // A form may have no control for a field that is not in every model.
      const mayClear = !isDenied && !field.isPatch && readsNullAsMissing(field.step);
      if (inner.after === undefined && isConditional(field) && !mayClear) return;
      const list = field.gathers ? undefined : listOf(field);
      if (isDenied || list || !read.includes(field)) {
        if (isSameModel(inner.before ?? null, inner.after ?? null)) return;
        if (isDenied) return forbid();
        return read.includes(field) ? lists.add(list!) : cannotUndo(inner.at);
      }
      return add(fieldChange(field, inner, compare), [field]);
    });
  }
  for (const list of lists) {
    const sharing = fields.filter((field) => !field.gathers && listOf(field) === list);
    add(writeWhole(objectNode(sharing, {}), edit, true), sharing);
  }
  return merge.size ? merge : replacement;
}
