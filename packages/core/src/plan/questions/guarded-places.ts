import type { Key } from '../../errors/issue';
import type { Predicate } from '../fields';
import type { Node } from '../nodes';
import { isWholeSource } from '../path';
import { hasRole } from './roles';

/** A place in the source that a rule under `visibleIf` reads. */
export interface GuardedPlace {
  readonly keys: readonly Key[];
  /** The path of that rule's field in the model. */
  readonly from: readonly string[];
  readonly guard: Predicate;
}

export function both(outer?: Predicate, inner?: Predicate): Predicate | undefined {
  if (!outer || !inner) return outer ?? inner;
  return (...seen) => outer(...seen) === true && inner(...seen);
}

/** The guarded places of a template and of the templates in it, outside lists and unions. */
export function guardedPlaces(node: Node, outer?: Predicate): GuardedPlace[] {
  if (node.kind === 'bound') {
    return guardedPlaces(node.step).map((place) => ({
      ...place,
      guard: both(outer, (source) => place.guard(source, node.context))!,
    }));
  }
  if (hasRole(node, 'decorator')) return guardedPlaces(node.step, outer);
  if (node.kind === 'pipe') return guardedPlaces(node.steps[0], outer);
  if (node.kind !== 'object') return [];

  return node.fields.flatMap((field) => {
    if (field.kind !== 'read') return [];
    const guard = both(outer, field.mayWrite ?? field.isVisible);
    return field.paths.flatMap((path) => {
      const own =
        guard && !isWholeSource(path) ? [{ keys: path.keys, from: [field.key], guard }] : [];
      const inner = field.gathers || path.items ? [] : guardedPlaces(field.step, guard);
      return [
        ...own,
        ...inner.map((place) => ({
          guard: place.guard,
          keys: [...path.keys, ...place.keys],
          from: [field.key, ...place.from],
        })),
      ];
    });
  });
}
