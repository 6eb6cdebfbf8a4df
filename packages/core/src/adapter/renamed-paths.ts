import type { Key } from '../errors/issue';
import { parsePlan } from '../parse/parse';
import type { ReadField } from '../plan/fields';
import { isWrapper, type Node, type ObjectNode } from '../plan/nodes';
import { isWholeSource, sourcePathOf, type Path } from '../plan/path';
import { withKeysExcluded } from '../plan/questions/other-keys';
import { stepsOf } from '../plan/rewrite';
import { isRehearsal } from '../steps/combinators/either/rehearsal';
import type { AnyStep } from '../types/rule';

type Keys = readonly Key[];

interface Walk {
  readonly to: 'source' | 'result';
  /** Results by node and path. Without them, a recursive union doubles the work at each level. */
  readonly known: Map<Node, Map<string, Keys[]>>;
}

/** The inverse of `sourcePathOf`: where `keys` lead inside the value that is read at `path`. */
function keysBelow(path: Path, keys: Keys): Keys | undefined {
  if (!path.keys.every((key, depth) => depth < keys.length && `${key}` === `${keys[depth]}`))
    return undefined;
  const rest = keys.slice(path.keys.length);
  if (!path.items || !rest.length) return rest;
  const inItem = keysBelow(path.items, rest.slice(1));
  return inItem && [rest[0]!, ...inItem];
}

/** The keys under which a field's value stands in the result. */
function placeOf({ reshape }: ObjectNode, { key }: ReadField): Keys {
  if (reshape === 'list') return [Number(key)];
  return reshape === 'spread' && key === '' ? [] : [key];
}

function fieldInResult(field: ReadField, place: Keys, keys: Keys, walk: Walk): Keys[] {
  return field.paths.flatMap((path) => {
    const rest = keysBelow(path, keys);
    if (!rest) return [];
    if (field.gathers) return [place];
    // A function of the whole source does not say which keys it reads.
    return follow(field.step, rest, walk)
      .filter((inner) => inner.length || !isWholeSource(path))
      .map((inner) => [...place, ...inner]);
  });
}

function fieldInSource(field: ReadField, place: Keys, keys: Keys, walk: Walk): Keys[] {
  const rest = keysBelow({ keys: place }, keys);
  if (!rest) return [];
  const inners = field.gathers ? [[]] : follow(field.step, rest, walk);
  return field.paths.flatMap((path) => inners.map((inner) => sourcePathOf(path, inner)));
}

/** From `reverse`: the keys that an item is put back under, such as `id` for `tags[*].id`. */
function wrappingKeys(node: Node): Keys {
  if (node.kind !== 'object' || !node.acceptsMissing) return [];
  const keysAround = ({ fields: [field, another] }: ObjectNode): Keys =>
    field?.kind === 'read' && !another && field.paths.every(isWholeSource)
      ? [field.key, ...(field.step.kind === 'object' ? keysAround(field.step) : [])]
      : [];
  return keysAround(node);
}

function follow(node: Node, keys: Keys, walk: Walk): Keys[] {
  const [first, ...rest] = keys;
  if (first === undefined) return [walk.to === 'result' ? wrappingKeys(node) : []];
  const inItem = (step: Node | undefined): Keys[] =>
    step ? follow(step, rest, walk).map((inner) => [first, ...inner]) : [];

  if (isWrapper(node)) return follow(node.step, keys, walk);
  switch (node.kind) {
    case 'object': {
      const inField = walk.to === 'result' ? fieldInResult : fieldInSource;
      return node.fields.flatMap((field) =>
        field.kind === 'read' ? inField(field, placeOf(node, field), keys, walk) : [],
      );
    }
    case 'each':
    case 'record':
      return inItem(node.step);
    case 'tuple':
      return inItem(node.steps[Number(first)] ?? node.rest);
    case 'otherKeys':
      return node.except.includes(String(first)) ? [] : follow(node.step, keys, walk);
    case 'pipe': {
      const steps: readonly Node[] = walk.to === 'result' ? node.steps : [...node.steps].reverse();
      return steps.reduce((paths, step) => paths.flatMap((at) => follow(step, at, walk)), [keys]);
    }
    case 'presence':
    case 'fallback':
      return follow(node.step, keys, walk);
    case 'lazy':
      return followOnce(node.target(), keys, walk);
    case 'either':
    case 'variant':
    case 'when':
      // A dry run returns its input as it is.
      if (node.kind === 'either' && isRehearsal(node)) return [keys];
      return distinct(stepsOf(node).flatMap((branch) => follow(branch, keys, walk)));
    case 'check':
    case 'convert':
    case 'copy':
      return [keys];
    case 'call':
    case 'load':
    case 'schema':
      // These may move any part, so only the value as a whole is known.
      return [[]];
  }
}

function followOnce(node: Node, keys: Keys, walk: Walk): Keys[] {
  const byPath = walk.known.get(node) ?? new Map<string, Keys[]>();
  walk.known.set(node, byPath);
  const id = JSON.stringify(keys);
  if (!byPath.has(id)) byPath.set(id, follow(node, keys, walk));
  return byPath.get(id)!;
}

function distinct(paths: Keys[]): Keys[] {
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()];
}

/**
 * Follows a path through a mapper's renaming: from its source to its `'result'`, or from its result
 * to its `'source'`. It returns no path for a key that no rule has, and several if several rules do.
 * A path that leads into a function ends there.
 *
 * @tier adapter
 * @example
 * renamedPaths(mapper({ city: 'address.town' }), ['address', 'town'], 'result'); // [['city']]
 */
export function renamedPaths(
  step: AnyStep,
  path: readonly Key[],
  to: 'source' | 'result',
): (readonly Key[])[] {
  return distinct(follow(withKeysExcluded(parsePlan(step)), path, { to, known: new Map() }));
}
