import { formatPath } from '../../../errors/format';
import type { Key } from '../../../errors/issue';
import type { ObjectNode, Resolve } from '../../../plan/nodes';
import { FAILED, type Run } from '../../../plan/run';
import { fail, failExpecting } from '../../../engines/closures/fail';
import { isObject, readKeys, type Fields } from '../../../engines/closures/property';
import { linkObject } from '../object';
import { conflictOf, merge, without } from './merge';

/** A temporary key for the output of a `.` rule, until it is spread into the result. */
export const SPREAD = '';

/** A source path that a rule names. A template writes only some of the keys there. */
interface NamedPlace {
  readonly keys: readonly Key[];
  readonly isTemplate?: boolean;
}

/** Removes from a copied source the values that the model has since removed or replaced. */
function withoutStale(copy: unknown, named: Fields, places: readonly NamedPlace[]): unknown {
  return places.reduce((rest, { keys, isTemplate }) => {
    const isStale = readKeys(named, keys) === undefined || !isTemplate;
    return isStale && readKeys(rest, keys) != null ? without(rest, keys) : rest;
  }, copy);
}

/**
 * Merges the output of a `.` rule with that of the other rules. If it is only a copy of the source,
 * they win at their `places`. Otherwise either side may have been edited, so both must agree.
 */
export function spreadLink(isCopy: boolean, places: readonly NamedPlace[]): ObjectNode['link'] {
  return (node: ObjectNode, resolve: Resolve): Run => {
    const run = linkObject(node, resolve);
    // In a patch, an omitted field means unchanged, not removed.
    const isPatch = node.fields.some((field) => field.kind === 'read' && field.isPatch);
    return (model, state) => {
      const mark = state.findings.length;
      const fields = run(model, state) as Fields | typeof FAILED;
      if (fields === FAILED) {
        // The source has no such key, so no issue may name it.
        for (const finding of state.findings.slice(mark))
          if (finding.path[0] === SPREAD) finding.path = finding.path.slice(1);
        return FAILED;
      }
      const { [SPREAD]: spread, ...named } = fields;
      if (spread === undefined) return named;

      const isList = Array.isArray(spread);
      const whole = isCopy && !isPatch && !isList ? withoutStale(spread, named, places) : spread;
      if (!Object.keys(named).length) return whole;
      if (!isObject(whole)) return failExpecting(state, 'an object for "."', whole);
      const conflict = !isCopy && conflictOf(named, whole);
      if (conflict) {
        return fail(state, 'invalid_value', `two fields disagree on "${formatPath(conflict)}"`);
      }
      const merged = merge({ ...whole }, named);
      return isList ? Object.assign([], merged) : merged;
    };
  };
}
