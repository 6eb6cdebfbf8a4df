import { keysReadAt } from '../../analysis/keys-read';
import { readsWholeSource, stepsOverInput } from '../../analysis/other-keys';
import type { Field } from '../../plan/fields';
import type { LazyNode, Node, OtherKeysNode } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { mapSteps } from '../../plan/rewrite';

/** A key that a rule reads, or a `lazy` step whose target will name some. */
type Declared = string | LazyNode;

const firstKeyOf = (path: Path): readonly string[] => keysReadAt(path) ?? [];

/** A guarded field counts for every viewer, and so do the `reads` of a function. */
function declaredByField(field: Field): Declared[] {
  const functions = [
    ...(field.guards ?? []),
    field.kind === 'computed' ? field.declared : undefined,
  ];
  const keys = functions.flatMap((given) => given?.reads ?? []).flatMap(firstKeyOf);
  if (field.kind === 'computed') return keys;
  keys.push(...field.paths.flatMap(firstKeyOf));
  return readsWholeSource(field) ? [...keys, ...declaredBy(field.step)] : keys;
}

/** Unlike `keysRead`, this still lists the named keys where a function may read any other. */
function declaredBy(node: Node): Declared[] {
  if (node.kind === 'lazy') return [node];
  if (node.kind === 'object')
    return [...node.fields, ...(node.options.droppedFields ?? [])].flatMap(declaredByField);
  const own = 'path' in node ? firstKeyOf(node.path) : [];
  return [...own, ...stepsOverInput(node).flatMap(declaredBy)];
}

/** Gives `node` itself if nothing changes, so that a named mapper stays one definition in a schema. */
function excepting(node: Node, declared: readonly Declared[]): Node {
  if (node.kind === 'otherKeys') {
    const except = [...new Set([...node.except, ...declared])];
    return except.length > node.except.length ? { ...node, except } : node;
  }
  if (node.kind === 'object') {
    const fields = node.fields.map((field) => exceptingIn(field, declared));
    return fields.some((field, index) => field !== node.fields[index]) ? { ...node, fields } : node;
  }
  const changed = new Map(stepsOverInput(node).map((step) => [step, excepting(step, declared)]));
  return [...changed].some(([before, after]) => before !== after)
    ? mapSteps(node, (step) => changed.get(step) ?? step)
    : node;
}

function exceptingIn(field: Field, declared: readonly Declared[]): Field {
  if (!readsWholeSource(field)) return field;
  const step = excepting(field.step, declared);
  return step === field.step ? field : { ...field, step };
}

/** Keys are only ever added to `except`, so no later change to a template can bring one out. */
export const leaveOut: OtherKeysNode['leaveOut'] = (root, keys) => {
  if (keys) return excepting(root, keys);
  if (root.kind !== 'object') return root;
  const { fields, options } = root;
  const all = [...fields, ...(options.droppedFields ?? [])];
  const besides = (field: Field): Declared[] => [
    ...(options.knownKeys ?? []),
    ...all.flatMap((other) => (other === field ? [] : declaredByField(other))),
  ];
  return {
    ...root,
    fields: fields.map((field) =>
      readsWholeSource(field) ? exceptingIn(field, besides(field)) : field,
    ),
  };
};

const resolved = /* @__PURE__ */ new WeakMap<OtherKeysNode, ReadonlySet<string>>();

/** The keys that the node leaves out. This asks `lazy` steps for their targets. */
export function declaredKeys(node: OtherKeysNode): ReadonlySet<string> {
  if (!resolved.has(node)) {
    const declared = new Set(node.except);
    for (const one of declared)
      if (typeof one !== 'string') for (const more of declaredBy(one.target())) declared.add(more);
    resolved.set(node, new Set([...declared].filter((one) => typeof one === 'string')));
  }
  return resolved.get(node)!;
}
