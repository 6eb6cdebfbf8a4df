import { DEFAULT_MAX_DEPTH } from '../derive/narrow/names';
import { membersOf, templatesOf } from '../derive/narrow/shape';
import { parsePlan } from '../parse/parse';
import type { Node, ObjectNode } from '../plan/nodes';
import type { AnyStep } from '../types/rule';
import { ownerOf } from './prepare';

/** @tier adapter */
export interface SelectableFields {
  /** The dotted paths that `narrow` accepts, shallowest first. */
  readonly fields: string[];
  /** The paths in `fields` that name an `onRequest` field. */
  readonly onRequest: string[];
}

/** Mappers that all refer to each other have more paths than anyone could read. */
const MAX_PATHS = 1000;

interface Level {
  readonly keys: readonly string[];
  readonly steps: readonly Node[];
  readonly above: readonly ObjectNode[];
}

/**
 * Lists the paths that `narrow` accepts for a step, for API documentation. A recursive template is
 * not expanded inside itself, and the list ends at 1,000 paths.
 *
 * @tier adapter
 * @example
 * selectableFields(toPost);
 * // { fields: ['id', 'comments', 'comments.body'], onRequest: ['comments'] }
 */
export function selectableFields(step: AnyStep): SelectableFields {
  const found: SelectableFields = { fields: [], onRequest: [] };
  const levels: Level[] = [{ keys: [], steps: [parsePlan(ownerOf(step) ?? step)], above: [] }];
  for (const { keys, steps, above } of levels) {
    const templates = templatesOf(steps).filter((template) => !above.includes(template));
    for (const [key, member] of membersOf(templates)) {
      if (found.fields.length === MAX_PATHS) return found;
      const path = [...keys, key];
      found.fields.push(path.join('.'));
      if (member.isOnRequest) found.onRequest.push(path.join('.'));
      if (path.length < DEFAULT_MAX_DEPTH) {
        levels.push({ keys: path, steps: member.steps, above: [...above, ...templates] });
      }
    }
  }
  return found;
}
