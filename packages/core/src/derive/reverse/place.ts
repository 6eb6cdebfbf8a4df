import { eachNode } from '../../combinators/each';
import { linkObject } from '../../engine/object';
import type { Fields } from '../../engine/property';
import { FAILED, type Run } from '../../engine/state';
import { formatPath } from '../../errors/format';
import type { Key } from '../../errors/issue';
import { objectNode, pipeNode, presenceNode } from '../../plan/build';
import type { Node, ObjectNode, Predicate, ReadField, Resolve } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { written } from '../written-field';
import { chain } from './chain';
import { irreversible } from './irreversible';
import { merge } from './merge';

/** One value on its way from the model back to its place in the source. */
export interface Move {
  /** Where the field is in the whole model, for messages. */
  readonly at: readonly string[];
  readonly from: readonly string[];
  readonly to: Path;
  readonly step: () => Node;
  readonly mayWrite?: Predicate;
  /** If the value is a plain template: the moves of its fields, which can share a parent with others. */
  readonly parts?: () => Move[];
}

const SPREAD = '';
const MAX_INDEX = 1000;

function linkReshaped(node: ObjectNode, resolve: Resolve): Run {
  const run = linkObject(node, resolve);
  return (model, state) => {
    const fields = run(model, state) as Fields | typeof FAILED;
    if (fields === FAILED) return FAILED;
    if (node.reshape === 'list') return Array.from(Object.assign([], fields));
    const { [SPREAD]: spread, ...rest } = fields;
    return spread === undefined ? rest : merge(rest, spread);
  };
}

/** The step that puts each item back under the part of a path after `[*]`. */
function itemStep(items: Path, at: readonly string[]): Node {
  const step = presenceNode(pipeNode([]), { omitsMissing: true });
  if (!items.keys.length) return items.items ? eachNode(itemStep(items.items, at)) : step;
  return {
    ...place([{ at, from: [], to: items, step: () => step }]),
    accepts: 'anything',
    takesMissing: true,
  };
}

function leafField(key: string, { at, from, to, step, mayWrite }: Move): ReadField {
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

function fieldOf(key: Key, moves: readonly Move[], depth: number): ReadField {
  const first = moves[0]!;
  if (moves.length === 1 && first.to.keys.length === depth) return leafField(String(key), first);
  const step: Node = { ...place(moves, depth), accepts: 'anything' };
  return written(
    { kind: 'read', key: String(key), paths: [{ keys: [] }], gathers: false, step },
    { dropsEmpty: true },
  );
}

/** Builds the part of the source that `moves` share the first `depth` keys of. */
export function place(moves: readonly Move[], depth = 0): ObjectNode {
  const isWhole = (move: Move): boolean => move.to.keys.length === depth;
  const open = (move: Move): Move[] =>
    isWhole(move) && move.parts ? move.parts().flatMap(open) : [move];
  const opened = moves.flatMap(open);

  const groups = new Map<Key, Move[]>();
  for (const move of opened) {
    const key = move.to.keys[depth];
    if (typeof key === 'number' && (key < 0 || key > MAX_INDEX))
      irreversible(move.at, `the list's length is not known`);
    if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), move]);
  }

  const [whole, ...others] = opened.filter(isWhole);
  const rival =
    whole &&
    (others[0] ?? (depth ? opened.find((move) => move !== whole) : groups.get(SPREAD)?.[0]));
  if (rival) irreversible(rival.at, `"${formatPath(whole.at)}" is written to the same place`);

  const fields = [...groups].map(([key, group]) => fieldOf(key, group, depth + 1));
  if (whole) fields.push(leafField(SPREAD, whole));
  const isList = groups.size > 0 && [...groups.keys()].every((key) => typeof key === 'number');
  const node = objectNode(fields, {});
  return whole || isList
    ? { ...node, reshape: whole ? 'spread' : 'list', link: linkReshaped }
    : node;
}
