import { returnsLoaded } from '../../plan/questions/returns-loaded';
import { placesOf } from '../../plan/questions/places';
import { coreOf } from '../../plan/questions/presence';
import { someNode } from '../../plan/questions/search';
import type { Key } from '../../errors/issue';
import type { Field, ReadField } from '../../plan/fields';
import type { Kind, Node } from '../../plan/nodes';
import type { Path } from '../../plan/path';

/** Stands for any item of a list. */
export const ITEM = /* @__PURE__ */ Symbol('item');

export type Place = readonly (Key | typeof ITEM)[];

/** A source path that a rule reads. If several rules read it, a sent value is for the strongest. */
export interface Claim {
  readonly place: Place;
  readonly strength: number;
  readonly isOnRequest?: boolean;
}

const STRENGTH = { loads: 0, calls: 1, converts: 2, hasItsName: 3 };

const TEMPLATES: Kind[] = ['lazy', 'object'];

const calls = (step: Node): boolean => someNode(step, ({ kind }) => kind === 'call', TEMPLATES);

/** Whether the step's result comes from a loader or an awaited function, not from the client. */
export function fetches(step: Node): boolean {
  const awaitsCall = (node: Node): boolean => node.kind === 'awaited' && calls(node);
  return returnsLoaded(step) || someNode(step, awaitsCall, TEMPLATES);
}

const caseless = (key: unknown): string => String(key).replace(/[-_]/g, '').toLowerCase();

function strengthOf({ key, step, gathers }: ReadField, place: Place): number {
  if (fetches(step)) return STRENGTH.loads;
  if (caseless(key) === caseless(place.at(-1))) return STRENGTH.hasItsName;
  return gathers || calls(step) ? STRENGTH.calls : STRENGTH.converts;
}

export function placeOf({ keys, items }: Path): Place {
  return items ? [...keys, ITEM, ...placeOf(items)] : keys;
}

/** The claims of the template that maps the step's input or its items, if there is one. */
function claimsInside(step: Node, at: Place): Claim[] | undefined {
  const core = coreOf(step);
  if (core.kind === 'each') return claimsInside(core.step, [...at, ITEM]);
  if (core.kind !== 'object') return undefined;
  return core.fields
    .flatMap(claimsOf)
    .map((claim) => ({ ...claim, place: [...at, ...claim.place] }));
}

export function claimsOf(field: Field): Claim[] {
  if (field.kind !== 'read') return [];
  const claims = field.paths.flatMap((path): Claim[] => {
    const inside = !field.gathers && !path.items && claimsInside(field.step, path.keys);
    if (inside) return inside;
    const places = path.items ? [placeOf(path)] : placesOf({ ...field, paths: [path] });
    return places.map((place) => ({ place, strength: strengthOf(field, place) }));
  });
  return field.isOnRequest ? claims.map((claim) => ({ ...claim, isOnRequest: true })) : claims;
}

/** A removed field keeps the weakest claim, so sending its key does not trigger a `load` field. */
export function claimsOfDropped(field: Field): Claim[] {
  return claimsOf(field).map(({ place }) => ({ place, strength: STRENGTH.loads }));
}

export function startsWith(place: Place, start: Place): boolean {
  return start.every((key, index) => key === place[index]);
}

/** Whether a value at the place of `claim` is meant for `rival`. */
export function yieldsTo(claim: Claim, rival: Claim): boolean {
  if (!rival.place.length || !startsWith(claim.place, rival.place)) return false;
  return rival.strength === claim.strength ? !rival.isOnRequest : rival.strength > claim.strength;
}
