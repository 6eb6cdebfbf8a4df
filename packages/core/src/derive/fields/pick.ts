import { keepFields } from '../../steps/object/refined/keep-fields';
import type {
  AnyMapper,
  DeriveOptions,
  KeyOf,
  Picked,
  Uninferred,
} from '../../types/derived/fields';
import { deriveShape, knownKeys } from './derive-object';

/**
 * A mapper with only these fields. It keeps the options, guards and checks.
 *
 * @example
 * const toUserSummary = pick(toUser, ['id', 'name'], { name: 'UserSummary' });
 */
export function pick<Base extends AnyMapper = Uninferred, const Key extends KeyOf<Base> = never>(
  mapper: Base,
  keys: readonly Key[],
  options?: NoInfer<DeriveOptions<Key>>,
): NoInfer<Picked<Base, Key>> {
  return deriveShape('pick', mapper, options, (node) =>
    keepFields(node, knownKeys('pick', node, keys)),
  ) as never;
}
