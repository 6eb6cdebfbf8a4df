import type { Key } from '../../errors/issue';
import type { Field } from '../../plan/fields';
import type { Scope } from './scope';

/** By the options of each mapper, which all the rules of its template share. */
const guardedKeys = /* @__PURE__ */ new WeakMap<object, Set<Key>>();

/** Remembers the source keys of a guarded field, so that no other rule of the template quotes their values. */
export function noteGuarded({ options }: Scope, field: Field): void {
  if (field.kind !== 'read') return;
  const known = guardedKeys.get(options) ?? new Set<Key>();
  guardedKeys.set(options, known);
  for (const { keys } of field.paths) {
    for (const key of keys.length ? keys.slice(-1) : (field.step.keysRead ?? [])) known.add(key);
  }
}

/** It goes by the key's name alone, and knows the answer only once the whole template is parsed. */
export function isGuardedKey({ options }: Scope, key: Key): boolean {
  return !!guardedKeys.get(options)?.has(key);
}
