import { computed } from '../steps/computed/computed';
import { field } from '../steps/field/field';
import { visibleIf } from '../steps/visible-if/visible-if';
import type { Typed } from '../types/typed';
import { mapper } from './mapper';

/**
 * Gives `mapper`, `field`, `computed` and `visibleIf`, bound to a source type and a target type.
 * The compiler then checks each path, and that each key of the target has a rule of its type.
 *
 * @example
 * const toUser = typed<UserRow, User>().mapper({ id: string, city: 'address.city' });
 */
export function typed<Source, Target = unknown>(): Typed<Source, Target> {
  return { mapper, field, computed, visibleIf, context: typed } as never;
}
