import { resultKeys } from '../../plan/questions/fields';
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
 * A mapper without these fields. It keeps the options, guards and checks.
 *
 * @example
 * const toPublicUser = omit(toUser, ['email']);
 */
export function omit<Base extends AnyMapper = Uninferred, const Key extends KeyOf<Base> = never>(
  mapper: Base,
  keys: readonly Key[],
  options?: NoInfer<DeriveOptions<Exclude<KeyOf<Base>, Key>>>,
): NoInfer<Picked<Base, Exclude<KeyOf<Base>, Key>>> {
  return deriveShape('omit', mapper, options, (node) => {
    const dropped = knownKeys('omit', node, keys);
    return keepFields(node, new Set([...resultKeys(node)].filter((key) => !dropped.has(key))));
  }) as never;
}
