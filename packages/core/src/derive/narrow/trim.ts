import type { Node } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';
import { defineKey, isObject, writeKey, type Fields } from '../../runtime/property';
import { instantiate } from '../../steps/object/assemble';
import { narrowClass } from './narrow-class';
import { cuts, type Selection } from './selection';
import { buildersOf, membersOf, templatesOf } from './shape';

export type Trim = (value: unknown) => unknown;

function trimOfObjects(steps: readonly Node[], selection: Selection): (value: Fields) => Fields {
  const members = membersOf(steps);
  const parts = new Map(
    [...selection.named].map(([key, part]) => [key, trimOf(members.get(key)?.steps ?? [], part)]),
  );
  const classes = new Map<unknown, new () => object>();
  for (const node of templatesOf(steps)) {
    const { into } = node.options;
    if (into) classes.set(into.prototype, narrowClass(node, selection)!);
  }

  return (value) => {
    // The copy keeps the class, whose `toJSON` may be what hides a field.
    const prototype = Object.getPrototypeOf(value) as object | null;
    const into = classes.get(prototype);
    const copy = into ? instantiate(into) : (Object.create(prototype) as Fields);
    for (const key of Object.keys(value)) {
      const trim = parts.get(key);
      if (trim || selection.keepsRest) defineKey(copy, key, trim ? trim(value[key]) : value[key]);
    }
    for (const [key, trim] of into ? parts : []) {
      // What went through a setter is no own key.
      const held = Object.hasOwn(value, key) ? undefined : value[key];
      if (held !== undefined) writeKey(copy, key, trim(held));
    }
    return copy;
  };
}

function trimOfContainers(
  steps: readonly Node[],
  selection: Selection,
): (value: Fields) => unknown {
  const builders = buildersOf(steps);
  const inside = (...kinds: Node['kind'][]): Node[] =>
    builders.flatMap((node) => (kinds.includes(node.kind) ? stepsOf(node) : []));
  const [items, entries] = [inside('each', 'tuple'), inside('record')];
  const isRecord = entries.length > 0 && !builders.some(({ kind }) => kind === 'object');
  const trimItem = trimOf(items.length ? items : steps, selection);
  const trimEntry = trimOf(entries, selection);
  const trimObject = trimOfObjects(steps, selection);

  return (value) => {
    if (Array.isArray(value)) return value.map((item) => trimItem(item));
    if (!isRecord) return trimObject(value);
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, trimEntry(entry)]));
  };
}

/** Gives a function that copies the selected part out of a whole result of one of these steps. */
export function trimOf(steps: readonly Node[], selection: Selection): Trim {
  if (!cuts(selection)) return (value) => value;
  // Made at first use, since a recursive plan has no last level.
  let trim: ((value: Fields) => unknown) | undefined;
  return (value) =>
    isObject(value) && !(value instanceof Date)
      ? (trim ??= trimOfContainers(steps, selection))(value as Fields)
      : value;
}
