import { computed } from '../steps/rules/computed/computed';
import { field } from '../steps/rules/field/field';
import { fromContext } from '../steps/rules/from-context/from-context';
import { visibleIf } from '../steps/rules/visible-if/visible-if';
import type { TypedFunction } from '../types/typed';
import { mapper } from './mapper';

/** Binding affects only the types, so every variant returns the same functions. */
function bind(): never {
  return {
    mapper,
    field,
    computed,
    visibleIf,
    fromContext,
    context: bind,
    at: bind,
    without: bind,
  } as never;
}

/**
 * Returns `mapper`, `field`, `computed` and `visibleIf`, bound to a source type and a target type.
 * The compiler then checks each path, and that each key of the target has a rule of its type.
 * `typed.strict` checks more, and is the one to start with.
 *
 * @example
 * const toUser = typed.strict<UserRow, User>().mapper({ id: string, city: 'address.city' });
 */
export const typed: TypedFunction = /* @__PURE__ */ Object.assign(bind, { strict: bind });
