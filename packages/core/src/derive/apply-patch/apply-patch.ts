import { formatPath } from '../../errors/format';
import { requireLoaded, unwrapped, type Container } from '../../engines/closures/containers';
import { tagOf } from '../../engines/closures/promise';
import { defineKey, isObject, isPlainObject, type Fields } from '../../engines/closures/property';
import type { PatchFor } from '../../types/derived/applicable';
import { isLoadedValue } from '../../engines/async/pending/loaded-values';
import { changeTrackerOf, type MarkChanged } from './change-tracking';
import { removedKeys, withoutRemoved } from './removed-keys';

type Write = () => void;

function refuse(at: readonly string[], reason: string): never {
  throw new TypeError(
    `Cannot apply the patch${at.length ? ` at "${formatPath(at)}"` : ''}: ${reason}`,
  );
}

function isMap(value: unknown): value is Map<string, unknown> {
  return tagOf(value) === 'Map';
}

/** Dates, lists, bytes and the like are single values, whose keys a patch does not name. */
function holdsFields(value: unknown): value is Fields {
  if (isMap(value)) return true;
  return isObject(value) && !(Symbol.iterator in value) && typeof value.getTime !== 'function';
}

/** The descriptor of a key, on the object or on the nearest prototype that has it. */
function descriptorOf(holder: object | null, key: string): PropertyDescriptor | undefined {
  if (!holder) return undefined;
  return (
    Object.getOwnPropertyDescriptor(holder, key) ?? descriptorOf(Object.getPrototypeOf(holder), key)
  );
}

/** The value to merge into. Inherited data properties are shared between objects, so are ignored. */
function currentAt(target: Fields, key: string): unknown {
  if (isMap(target)) return target.get(key);
  const isOwn = Object.hasOwn(target, key);
  return isOwn || (key !== '__proto__' && descriptorOf(target, key)?.get) ? target[key] : undefined;
}

function writeOf(target: Fields, key: string, value: unknown, at: readonly string[]): Write {
  if (isMap(target)) return () => target.set(key, value);
  const found = key === '__proto__' ? undefined : descriptorOf(target, key);
  if (typeof found?.value === 'function' && !isPlainObject(target)) refuse(at, 'it is a method');
  if (found?.set) return () => (target[key] = value);
  const isWritable = Object.hasOwn(target, key)
    ? found?.writable !== false
    : Object.isExtensible(target);
  if (found?.get || !isWritable) refuse(at, 'it is read-only');
  return key === '__proto__' ? () => defineKey(target, key, value) : () => (target[key] = value);
}

/** Lists the writes without making any, so that a patch that is refused changes nothing. */
function writesOf(
  given: Fields,
  patch: Fields,
  parent: readonly string[],
  outer?: MarkChanged,
): Write[] {
  const target = unwrapped(given) as Fields;
  const mark = changeTrackerOf(target) ?? outer;
  return Object.entries(patch).flatMap(([key, value]): Write[] => {
    if (value === undefined) return [];
    const at = [...parent, key];
    const current = currentAt(target, key);
    if (isObject(current) && typeof current.loadItems === 'function') {
      refuse(at, 'it is a collection of entities, which the ORM must change');
    }
    if (value === null && isPlainObject(target) && removedKeys(patch)?.includes(key)) {
      if (Object.hasOwn(target, key) && !descriptorOf(target, key)!.configurable)
        refuse(at, 'it is read-only');
      return [() => delete target[key]];
    }
    // A loaded value is another record. Merging would write its fields onto the present one.
    const isMerged = isPlainObject(value) && !isLoadedValue(value) && !isLoadedValue(patch);
    if (!isMerged || !holdsFields(current))
      return [writeOf(target, key, withoutRemoved(value), at)];

    if (typeof current.then === 'function' || !isLoaded(current)) refuse(at, 'it is not loaded');
    if (!isPlainObject(current)) {
      return writesOf(current, value, at, (keys) => mark?.([key, ...keys]));
    }
    const inner = writesOf(current, value, at);
    return inner.length ? [...inner, () => mark?.([key])] : [];
  });
}

function isLoaded(entity: Fields): boolean {
  try {
    requireLoaded(entity as Container);
    return true;
  } catch {
    return false;
  }
}

/**
 * Writes the result of a `partial` mapper onto an existing object, and returns that object. Nested
 * objects are merged and keep their class, lists and loaded values are replaced, and `null` is written.
 *
 * @example
 * await users.save(applyPatch(user, toUserPatch(body)));
 */
export function applyPatch<Entity extends object>(
  entity: Entity,
  patch: NoInfer<PatchFor<Entity>>,
): Entity {
  if (!holdsFields(entity) || typeof entity.then === 'function') {
    refuse([], 'the target must be an object, and not a list or a promise');
  }
  if (!isPlainObject(patch)) refuse([], 'the patch must be a plain object');
  for (const write of writesOf(entity, patch, [])) write();
  return entity;
}
