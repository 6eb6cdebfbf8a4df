import { quote } from '../../errors/format';
import { ISSUE_LIMIT, type Issue } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';
import { nearKey } from '../../errors/near-key';
import type { Node } from '../../plan/nodes';
import { issueIn, type Fault, type Names } from './names';
import { membersOf, type Member } from './shape';

/** What is wanted of one value. */
export interface Selection {
  /** Also the fields that are not named, except those on request. */
  readonly keepsRest: boolean;
  readonly named: ReadonlyMap<string, Selection>;
  /** The same for all parts of one selection. It marks the fields on request that they name. */
  readonly request?: object;
}

/** What a mapper gives when nothing is named. */
export const USUAL: Selection = { keepsRest: true, named: /* @__PURE__ */ new Map() };

/** Whether a field is left out, at any depth, that the result would usually have. */
export function cuts({ keepsRest, named }: Selection): boolean {
  return !keepsRest || [...named.values()].some(cuts);
}

/** The usual result, and the fields on request that `selection` names. */
export function uncut({ named, request }: Selection): Selection {
  const parts = [...named].map(([key, part]) => [key, uncut(part)] as const);
  return { keepsRest: true, named: new Map(parts), request };
}

/** A place in the result that the names lead to or through. */
interface Place extends Member {
  readonly below: Map<string, Place>;
  members?: ReadonlyMap<string, Member>;
  /** A name in `fields` ends here. */
  isWanted?: boolean;
  /** A name in `fields` goes on from here. */
  isWantedInPart?: boolean;
}

function unknownName(name: string, rest: string, known: readonly string[]): Fault {
  const [key = '', ...after] = rest.split('.');
  const near = nearKey(key, known);
  const meant = near && name.slice(0, name.length - rest.length) + [near, ...after].join('.');
  const hint = meant ? `; did you mean ${quote(meant)}?` : '';
  return {
    code: 'invalid_value',
    reason: 'unknown_field',
    text: `there is no field ${quote(name)}${hint}`,
  };
}

/** The key that `rest` starts with. A key may hold dots itself, as `@odata.id` does. */
function firstKey(rest: string, members: ReadonlyMap<string, Member>): string | undefined {
  if (members.has(rest)) return rest;
  return rest
    .split('.')
    .map((_, index, parts) => parts.slice(0, index + 1).join('.'))
    .find((key) => members.has(key));
}

/** Adds the places along one name. */
function follow(root: Place, name: string, isInFields: boolean): Fault | undefined {
  for (let place = root, rest = name; ;) {
    const members = (place.members ??= membersOf(place.steps));
    const key = firstKey(rest, members);
    if (key === undefined) return unknownName(name, rest, [...members.keys()]);
    const next: Place = place.below.get(key) ?? { ...members.get(key)!, below: new Map() };
    place.below.set(key, next);
    place.isWantedInPart ||= isInFields;
    if (key === rest) return void (next.isWanted ||= isInFields);
    [place, rest] = [next, rest.slice(key.length + 1)];
  }
}

function selectionAt(place: Place, parentKeepsRest: boolean, request: object): Selection {
  const keepsRest =
    place.isWanted || !place.isWantedInPart || (parentKeepsRest && !place.isOnRequest);
  const named = [...place.below].map(
    ([key, next]) => [key, selectionAt(next, keepsRest, request)] as const,
  );
  return { keepsRest, named: new Map(named), request };
}

/** Looks the names up in a plan. It throws a `MappingError` with each one that is not there. */
export function select(plan: Node, names: Names): Selection {
  const root: Place = { steps: [plan], isOnRequest: false, below: new Map() };
  const issues: Issue[] = [];
  for (const parameter of ['fields', 'include'] as const) {
    for (const name of names[parameter]) {
      const fault = follow(root, name, parameter === 'fields');
      if (fault) issues.push(issueIn(parameter, fault));
    }
  }
  if (issues.length) throw new MappingError(issues.slice(0, ISSUE_LIMIT));
  return selectionAt(root, false, {});
}
