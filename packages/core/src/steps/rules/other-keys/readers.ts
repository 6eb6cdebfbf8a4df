import { ignoresSource } from '../../../plan/questions/fields';
import { hasRole } from '../../../plan/questions/roles';
import { MAX_NODES } from '../../../plan/questions/search';
import type { Field } from '../../../plan/fields';
import type { Node, ObjectNode } from '../../../plan/nodes';
import { isWholeSource } from '../../../plan/path';
import { stepsOf } from '../../../plan/rewrite';
import { spellings } from '../../../parse/parts/source-case';
import { consumersOf, isOpaque, itemStepsOf } from './consumers';
import { allFieldsOf, declaredBy } from './declared';
import { idOf } from '../../../plan/identity';
import { ANY_ITEM, ANY_KEY, listDepthOf, overlap, routeOf, type Hop, type Route } from './route';

// A recursive mapper guards infinitely many paths, so they cannot be listed. Instead, the rules that
// guard something are followed into the source one level at a time.

/** A rule, relative to one position in the source. */
export interface Reader {
  /** The path from that position to the value that the rule reads. */
  readonly route: Route;
  /** The step that receives the value. Without one, the rule reads all of it. */
  readonly step?: Node;
  /** The ids of the predicates that guard the rule. */
  readonly guards: readonly number[];
  /** Keys at that position which an `otherKeys` in the rule does not read. */
  readonly skips?: readonly string[];
}

/** The guard of a key that `constant` or `fromContext` fills. No viewer passes it. */
const FILLED = 0;

export function guardsOf({ guards = [] }: Field): number[] {
  return guards.map(({ written }) => idOf(written));
}

const guarding = /* @__PURE__ */ new WeakMap<Node, boolean>();

/** Whether a field in the step, at any depth, is guarded or filled by the server. */
export function hasGuard(step: Node): boolean {
  const nodes = new Set([step]);
  for (const node of nodes) {
    const known = guarding.get(node);
    if (known === false) continue;
    // A dropped field is not run, but its guards still count.
    const fields = node.kind === 'object' ? allFieldsOf(node) : [];
    if (known ?? fields.some((field) => field.guards?.length || ignoresSource(field))) {
      guarding.set(step, true);
      return true;
    }
    if (nodes.size >= MAX_NODES) continue;
    const steps = fields.length ? fields.flatMap((field) => field.step ?? []) : stepsOf(node);
    for (const inner of steps) nodes.add(inner);
  }
  for (const node of nodes) guarding.set(node, false);
  return false;
}

export function keyOf({ route, step, guards, skips }: Reader): string {
  return JSON.stringify([route, step && idOf(step), guards, skips]);
}

export function union<Item>(...lists: (readonly Item[])[]): Item[] {
  return [...new Set(lists.flat() as Item[])].sort();
}

/** Removes duplicates, and readers that guard nothing. */
export function relevant(readers: readonly Reader[]): Reader[] {
  const kept = readers.filter(({ guards, step }) => guards.length || (step && hasGuard(step)));
  return [...new Map(kept.map((reader) => [keyOf(reader), reader])).values()];
}

/** The readers of one field of `owner`. `outer` is the reader that leads to `owner`. */
export function readersOfField(field: Field, owner: ObjectNode, outer?: Reader): Reader[] {
  const guards = union(outer?.guards ?? [], guardsOf(field));
  if (field.kind === 'computed')
    return (field.declared?.reads ?? []).map((path) => ({ route: routeOf(path), guards }));
  if (ignoresSource(field)) {
    const names = [field.key, ...spellings(field.key, owner.options.parsedWith?.sourceCase)];
    return names.map((name) => ({ route: [name], guards: [FILLED] }));
  }
  return field.paths.flatMap((path): Reader[] => {
    const steps = itemStepsOf(field.step, listDepthOf(path) + Number(field.gathers));
    if (!isWholeSource(path)) return steps.map((step) => ({ route: routeOf(path), step, guards }));
    // What a function of the whole source reads is not known.
    const templates = steps.flatMap((step) => consumersOf(step)).filter((step) => !isOpaque(step));
    const skips = union(outer?.skips ?? [], declaredBy(owner));
    return templates.map((step) => ({ route: [], step, guards, skips }));
  });
}

/** Expands a reader that has reached its value into the readers inside its step. */
function unfold(reader: Reader): Reader[] {
  const { step, guards, skips = [] } = reader;
  const whole: Reader = { route: [ANY_KEY], guards };
  const at = (hop: Hop, inner: Node): Reader => ({ route: [hop], step: inner, guards });
  if (!step) return [whole];

  return consumersOf(step).flatMap((node): Reader | Reader[] => {
    if ('path' in node) return node.path.keys.length ? { route: routeOf(node.path), guards } : [];
    if (!hasRole(node, 'splitter')) return isOpaque(node) ? whole : [];
    switch (node.kind) {
      case 'object':
        return allFieldsOf(node).flatMap((field) => readersOfField(field, node, reader));
      case 'each':
        return at(ANY_ITEM, node.step);
      case 'record':
        return at(ANY_KEY, node.step);
      case 'otherKeys': {
        const values = unfold({ ...reader, step: node.step });
        return values.map((value) => ({ ...value, skips: union(skips, node.except) }));
      }
      case 'tuple': {
        const places = node.steps.map((item, index) => at(String(index), item));
        return node.rest ? [...places, at(ANY_ITEM, node.rest)] : places;
      }
    }
  });
}

/** Expands the readers until each has a next hop. */
export function leaving(readers: readonly Reader[]): Reader[] {
  const all = new Map(readers.map((reader) => [keyOf(reader), reader]));
  for (const reader of all.values()) {
    if (!reader.route.length)
      for (const next of relevant(unfold(reader))) all.set(keyOf(next), next);
  }
  return [...all.values()].filter(({ route }) => route.length);
}

/** The readers, relative to the end of `route`. */
export function follow(readers: readonly Reader[], [hop, ...rest]: Route): readonly Reader[] {
  if (hop === undefined) return readers;
  const inside = leaving(readers)
    .filter(({ route, skips }) => overlap(route[0]!, hop) && !skips?.includes(hop as string))
    .map(({ route, step, guards }) => ({ route: route.slice(1), step, guards }));
  return follow(relevant(inside), rest);
}
