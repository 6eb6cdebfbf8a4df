import { hasFieldOnRequest } from '../../plan/questions/fields';
import { hasRole } from '../../plan/questions/roles';
import { someNode } from '../../plan/questions/search';
import type { Field, Predicate, ReadField } from '../../plan/fields';
import type { Node, ObjectNode, Resolve } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { mapSteps, once, type Rewrite } from '../../plan/rewrite';
import { HIDDEN, type FieldRun } from '../../plan/run';
import { readSent } from '../../engines/closures/read';
import { linkField } from '../../steps/object/field';
import { written } from '../../steps/object/written-field';
import { pipeNode } from '../../steps/combinators/pipe/node';
import {
  claimsOf,
  claimsOfDropped,
  fetches,
  ITEM,
  placeOf,
  startsWith,
  yieldsTo,
  type Claim,
  type Place,
} from './claims';

/** Lets a field be left out even of a value that is mapped whole. It guards nothing. */
const anyone: Predicate = () => true;

interface AskedField extends ReadField {
  /** Set where the field also reads other fields' keys: only a value at one of these asks for it. */
  readonly ownPlaces?: readonly Place[];
}

function isSent(source: unknown, place: Place): boolean {
  const end = place.indexOf(ITEM);
  const keys = (end < 0 ? place : place.slice(0, end)).filter((key) => key !== ITEM);
  const value = readSent(source, keys);
  if (end < 0) return value !== undefined;
  return Array.isArray(value) && value.some((item) => isSent(item, place.slice(end + 1)));
}

function linkAsked(field: AskedField, resolve: Resolve): FieldRun {
  const run = linkField(written(field, {}), resolve);
  return (source, state, mapped) =>
    field.ownPlaces!.some((place) => isSent(source, place)) ? run(source, state, mapped) : HIDDEN;
}

/** As `written`, and keeps a field from running for the keys of others. */
export function writtenIfAsked(field: AskedField, flags: Parameters<typeof written>[1]): ReadField {
  // A field of a patch may be left out anyway.
  const mayWrite = flags.isPatch && field.mayWrite === anyone ? undefined : field.mayWrite;
  const result = written({ ...field, mayWrite }, flags);
  return field.ownPlaces ? { ...result, link: linkAsked } : result;
}

/** The field, mapped whenever one of its own keys is sent. If it has none, it stays on request. */
function askedBySending(field: ReadField, rivals: readonly Claim[]): ReadField {
  const claims = claimsOf(field);
  const own = claims.filter((claim) => !rivals.some((rival) => yieldsTo(claim, rival)));
  if (!own.length) return field;
  // The field's own value may lie beside another's, as in the items of one list.
  const isShared = ({ keys }: Path): boolean =>
    keys.length > 0 && rivals.some(({ place }) => startsWith(place, keys));
  const meetsOthers = own.length < claims.length || field.paths.some(isShared);
  const ownPlaces = meetsOthers ? own.map(({ place }) => place) : undefined;
  const asked: AskedField = { ...field, isOnRequest: false, ownPlaces };
  return writtenIfAsked(asked, { mayWrite: field.mayWrite ?? anyone });
}

/** The claims inside `at`, as seen from there. */
function under(claims: readonly Claim[], at: Place): Claim[] {
  return claims
    .filter(({ place }) => place.length > at.length && startsWith(place, at))
    .map((claim) => ({ ...claim, place: claim.place.slice(at.length) }));
}

function rivalsOf(field: Field, { fields, options }: ObjectNode): Claim[] {
  const isOther = ({ key }: Field): boolean => key !== field.key;
  return [
    ...fields.filter(isOther).flatMap(claimsOf),
    ...(options.droppedFields ?? []).filter(isOther).flatMap(claimsOfDropped),
  ];
}

/** `outer` holds the claims of the templates around `node` on its input. */
function settle(node: Node, outer: readonly Claim[], alone: Rewrite): Node {
  const inner = (step: Node, claims: readonly Claim[]): Node =>
    claims.length ? settle(step, claims, alone) : alone(step);
  if (node.kind === 'pipe') {
    // What is fetched was not sent, so it asks for nothing.
    const last = node.steps.findIndex(fetches);
    return pipeNode(
      node.steps.map((step, index) =>
        last >= 0 && index > last ? step : inner(step, index ? [] : outer),
      ),
    );
  }
  if (node.kind === 'each') return { ...node, step: inner(node.step, under(outer, [ITEM])) };
  if (node.kind !== 'object') {
    const startsAnew = node.kind === 'lazy' || hasRole(node, 'splitter');
    return mapSteps(node, (step) => inner(step, startsAnew ? [] : outer));
  }
  const fields = node.fields.map((field): Field => {
    if (field.kind !== 'read' || !field.paths.length) return field;
    if (!field.isOnRequest && !someNode(field.step, hasFieldOnRequest, ['lazy']))
      return { ...field, step: alone(field.step) };
    const rivals = [...outer, ...rivalsOf(field, node)];
    const step = inner(field.step, field.gathers ? [] : under(rivals, placeOf(field.paths[0]!)));
    return { ...(field.isOnRequest ? askedBySending(field, rivals) : field), step };
  });
  return { ...node, fields };
}

/** In a patch, to send a value for a field on request is to ask for that field. */
export function withSentRequests(plan: Node): Node {
  return once((node, again) => settle(node, [], again))(plan);
}
