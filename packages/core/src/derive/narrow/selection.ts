import { quote } from '../../errors/format';
import { ISSUE_LIMIT, type Issue } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';
import { nearKey } from '../../errors/near-key';
import type { Node } from '../../plan/nodes';
import { issueIn, type Fault, type Names } from './names';
import { membersOf, type Member } from './shape';

export interface Selection {
  /** Whether the default fields (all but `onRequest` ones) are kept besides those in `named`. */
  readonly keepsRest: boolean;
  readonly named: ReadonlyMap<string, Selection>;
  /** A token shared by all levels of one selection. It marks the `onRequest` fields they name. */
  readonly request?: object;
}

/** The default fields, with none requested. */
export const USUAL: Selection = { keepsRest: true, named: /* @__PURE__ */ new Map() };

/** Whether the selection removes a default field at any depth. */
export function cuts({ keepsRest, named }: Selection): boolean {
  return !keepsRest || [...named.values()].some(cuts);
}

/** The default fields, plus the `onRequest` fields that the selection names. */
export function uncut({ named, request }: Selection): Selection {
  const parts = [...named].map(([key, part]) => [key, uncut(part)] as const);
  return { keepsRest: true, named: new Map(parts), request };
}

/** A node in the tree of selected paths. */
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

/** The first key of the path `rest`. A key may contain dots itself, as `@odata.id` does. */
function firstKey(rest: string, members: ReadonlyMap<string, Member>): string | undefined {
  if (members.has(rest)) return rest;
  return rest
    .split('.')
    .map((_, index, parts) => parts.slice(0, index + 1).join('.'))
    .find((key) => members.has(key));
}

/** Adds one dotted name to the tree. Returns a fault if there is no such field. */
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
