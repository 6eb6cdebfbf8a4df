import { formatPath } from '../../../errors/format';
import { irreversible } from '../../../errors/irreversible';
import type { Key } from '../../../errors/issue';
import type { Predicate, ReadField } from '../../../plan/fields';
import type { Node, ObjectNode, Resolve } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { FAILED, type Run } from '../../../plan/run';
import type { Fields } from '../../../engines/closures/property';
import type { FieldDocs } from '../../../types/docs';
import { copyNode } from '../../combinators/copy/copy';
import { eachNode } from '../../combinators/each/each';
import { chain } from '../../combinators/pipe/inverse';
import { presenceNode } from '../../combinators/presence/node';
import { linkObject, objectNode } from '../object';
import { written } from '../written-field';
import { SPREAD, spreadLink } from './spread';

/** Describes how one model value is written back to the source. */
export interface FieldWrite {
  /** Where the field is in the whole model, for messages. */
  readonly at: readonly string[];
  readonly from: readonly string[];
  readonly to: Path;
  readonly step: () => Node;
  readonly mayWrite?: Predicate;
  readonly docs?: string | FieldDocs;
  /** The rule copies its value without naming any key inside it. */
  readonly isCopy?: boolean;
  /** The rule names some keys of its value, and leaves the others alone. */
  readonly isTemplate?: boolean;
  /** For a plain template: the writes of its fields, which can share a parent with other writes. */
  readonly parts?: () => FieldWrite[];
}

const MAX_INDEX = 1000;

function linkList(node: ObjectNode, resolve: Resolve): Run {
  const run = linkObject(node, resolve);
  return (model, state) => {
    const fields = run(model, state) as Fields | typeof FAILED;
    return fields === FAILED ? FAILED : Array.from(Object.assign([], fields));
  };
}

/** The step that puts each item back under the part of a path after `[*]`. */
function itemStep(items: Path, at: readonly string[]): Node {
  const step = presenceNode(copyNode(), { omitsMissing: true });
  if (!items.keys.length) return items.items ? eachNode(itemStep(items.items, at)) : step;
  return {
    ...place([{ at, from: [], to: items, step: () => step }]),
    accepts: 'anything',
    acceptsMissing: true,
  };
}

function leafField(key: string, { at, from, to, step, mayWrite }: FieldWrite): ReadField {
  const value = step();
  const field: ReadField = {
    kind: 'read',
    key,
    paths: [{ keys: from }],
    gathers: false,
    step: to.items ? chain([value, eachNode(itemStep(to.items, at))], value) : value,
  };
  return mayWrite ? written(field, { mayWrite }) : field;
}

function fieldOf(key: Key, writes: readonly FieldWrite[], depth: number): ReadField {
  const first = writes[0]!;
  if (writes.length === 1 && first.to.keys.length === depth) return leafField(String(key), first);
  const step: Node = { ...place(writes, depth), accepts: 'anything' };
  return written(
    { kind: 'read', key: String(key), paths: [{ keys: [] }], gathers: false, step },
    { dropsEmpty: true },
  );
}

function leavesOf(write: FieldWrite): FieldWrite[] {
  return write.parts ? write.parts().flatMap(leavesOf) : [write];
}

/** Builds the source object for `writes` whose paths share their first `depth` keys. */
export function place(writes: readonly FieldWrite[], depth = 0): ObjectNode {
  const isWhole = (write: FieldWrite): boolean => write.to.keys.length === depth;
  const open = (write: FieldWrite): FieldWrite[] =>
    isWhole(write) && write.parts ? write.parts().flatMap(open) : [write];
  const opened = writes.flatMap(open);

  const groups = new Map<Key, FieldWrite[]>();
  for (const write of opened) {
    const key = write.to.keys[depth];
    if (typeof key === 'number' && (key < 0 || key > MAX_INDEX))
      irreversible(write.at, `the list's length is not known`);
    if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), write]);
  }

  const [whole, ...others] = opened.filter(isWhole);
  const rival =
    whole &&
    (others[0] ?? (depth ? opened.find((write) => write !== whole) : groups.get(SPREAD)?.[0]));
  if (rival) irreversible(rival.at, `"${formatPath(whole.at)}" is written to the same place`);

  const fields = [...groups].map(([key, group]) => fieldOf(key, group, depth + 1));
  if (whole) fields.push(leafField(SPREAD, whole));
  const isList = groups.size > 0 && [...groups.keys()].every((key) => typeof key === 'number');
  const docs = opened
    .filter((write) => write.docs && write.to.keys.length === depth + 1)
    .map((write) => [write.to.keys[depth], write.docs]);
  const node = objectNode(fields, docs.length ? { docs: Object.fromEntries(docs) } : {});
  if (!whole) return isList ? { ...node, reshape: 'list', link: linkList } : node;
  const named = [...groups.values()].flat().flatMap(leavesOf);
  const places = named.map(({ to, isTemplate }) => ({ keys: to.keys, isTemplate }));
  return { ...node, reshape: 'spread', link: spreadLink(!!whole.isCopy, places) };
}
