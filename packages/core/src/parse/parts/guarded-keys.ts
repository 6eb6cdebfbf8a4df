import type { Key } from '../../errors/issue';
import type { Field } from '../../plan/fields';
import type { Scope } from './scope';

/** Keyed by a mapper's options object, which all the rules of its template share. */
const guardedKeys = /* @__PURE__ */ new WeakMap<object, Set<Key>>();

/** Records the source keys of a `visibleIf` field, so that other rules' issues do not quote their values. */
export function noteGuarded({ options }: Scope, field: Field): void {
  if (field.kind !== 'read') return;
  const known = guardedKeys.get(options) ?? new Set<Key>();
  guardedKeys.set(options, known);
  for (const { keys } of field.paths) {
    for (const key of keys.length ? keys.slice(-1) : (field.step.keysRead ?? [])) known.add(key);
  }
}

/** Matches by key name only, at any depth. Call it only after the whole template is parsed. */
export function isGuardedKey({ options }: Scope, key: Key): boolean {
  return !!guardedKeys.get(options)?.has(key);
}
