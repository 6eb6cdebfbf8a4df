import type { Node } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';
import { defineKey, isObject, isPlainObject, type Fields } from '../../engines/closures/property';
import { instantiate } from '../../steps/object/assemble';
import { narrowClass } from './narrow-class';
import { cuts, type Selection } from './selection';
import { buildersOf, membersOf, templatesOf, type Member } from './shape';
import { copyAccessors, jsonOf, withJsonOf } from './trim-instance';

export type Trim = (value: unknown) => unknown;

const keep: Trim = (value) => value;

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

  const pick = (value: Fields, copy: Fields): Fields => {
    for (const key of Object.keys(value)) {
      const trim = parts.get(key);
      if (trim || selection.keepsRest) defineKey(copy, key, trim ? trim(value[key]) : value[key]);
    }
    return copy;
  };

  return (value) => {
    const prototype = Object.getPrototypeOf(value) as object | null;
    const into = classes.get(prototype);
    // A URL, a Decimal or the like from another branch has no fields to take out.
    if (!into && !isPlainObject(value) && !isObject(jsonOf(value))) return value;

    const copy = pick(value, into ? instantiate(into) : (Object.create(prototype) as Fields));
    if (into) {
      const rest = selection.keepsRest ? members.keys() : [];
      copyAccessors(
        value,
        copy,
        new Map([...[...rest].map((key) => [key, keep] as const), ...parts]),
      );
    }
    return withJsonOf(value, copy, (json) => pick(json, {}), members);
  };
}

/**
 * Tells a record from a dictionary of records. A function after a list or `record` step may return
 * either: `items[0]` returns one record, and grouping returns a dictionary.
 */
function isOneRecord(value: Fields, members: ReadonlyMap<string, Member>): boolean {
  const keys = Object.keys(value);
  if (keys.every((key) => members.has(key))) return true;
  return keys.some((key) => members.has(key)) && !keys.every((key) => isObject(value[key]));
}

function trimOfContainers(
  steps: readonly Node[],
  selection: Selection,
): (value: Fields) => unknown {
  const builders = buildersOf(steps);
  const inside = (...kinds: Node['kind'][]): Node[] =>
    builders.flatMap((node) => (kinds.includes(node.kind) ? stepsOf(node) : []));
  const [items, entries] = [inside('each', 'tuple'), inside('record')];
  const hasTemplate = builders.some(({ kind }) => kind === 'object');
  const members = membersOf(hasTemplate ? builders.filter(({ kind }) => kind === 'object') : steps);
  const firstOf = (...choices: (readonly Node[])[]): Trim =>
    trimOf(choices.find(({ length }) => length) ?? steps, selection);
  const trimItem = firstOf(items, entries);
  const trimEntry = firstOf(entries, items);
  const trimObject = trimOfObjects(steps, selection);

  const isDictionary = (value: Fields): boolean => {
    if (!isPlainObject(value) || !(items.length || entries.length)) return false;
    return (entries.length > 0 && !hasTemplate) || !isOneRecord(value, members);
  };

  return (value) => {
    if (Array.isArray(value)) return value.map((item) => trimItem(item));
    if (value instanceof Set) return new Set([...value].map((item) => trimItem(item)));
    if (value instanceof Map)
      return new Map([...value].map(([key, entry]) => [key, trimEntry(entry)]));
    if (!isDictionary(value)) return trimObject(value);
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, trimEntry(entry)]));
  };
}

/** Returns a function that copies the selected part out of a full result of these steps. */
export function trimOf(steps: readonly Node[], selection: Selection): Trim {
  if (!cuts(selection)) return keep;
  // Made at first use, since a recursive plan has no last level.
  let trim: ((value: Fields) => unknown) | undefined;
  return (value) =>
    isObject(value) && !(value instanceof Date)
      ? (trim ??= trimOfContainers(steps, selection))(value as Fields)
      : value;
}
