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

/** A write guard that always passes. It makes a field optional even in a value mapped whole. */
const anyone: Predicate = () => true;

interface AskedField extends ReadField {
  /** Set if the field shares source keys with others. Only a value at one of these requests it. */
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

/** Like `written`, but the field does not run if only the keys of other fields were sent. */
export function writtenIfAsked(field: AskedField, flags: Parameters<typeof written>[1]): ReadField {
  // A field of a patch may be left out anyway.
  const mayWrite = flags.isPatch && field.mayWrite === anyone ? undefined : field.mayWrite;
  const result = written({ ...field, mayWrite }, flags);
  return field.ownPlaces ? { ...result, link: linkAsked } : result;
}

/** Maps the field whenever one of its own keys is sent. With no own key, it stays `onRequest`. */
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

/** The claims under `at`, with paths relative to it. */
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

/** `outer` holds the claims that enclosing templates have on the input of `node`. */
function settle(node: Node, outer: readonly Claim[], alone: Rewrite): Node {
  const inner = (step: Node, claims: readonly Claim[]): Node =>
    claims.length ? settle(step, claims, alone) : alone(step);
  if (node.kind === 'pipe') {
    // Fetched data was not sent by the client, so it requests no field.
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

/** In a patch, sending a value for an `onRequest` field requests that field. */
export function withSentRequests(plan: Node): Node {
  return once((node, again) => settle(node, [], again))(plan);
}
