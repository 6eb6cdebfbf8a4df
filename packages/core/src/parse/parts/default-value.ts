import type { Key } from '../../errors/issue';
import type { MakeDefault } from '../../plan/nodes';
import { isPlainObject } from '../../engines/closures/property';
import { malformed } from './scope';

function copyOf(value: unknown, at: readonly Key[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const copy = (item: unknown): unknown => copyOf(item, at);
  const copyEntries = <K>(entries: Iterable<[K, unknown]>): [K, unknown][] =>
    Array.from(entries, ([key, item]) => [key, copy(item)]);

  if (Array.isArray(value)) return value.map(copy);
  if (isPlainObject(value)) return Object.fromEntries(copyEntries(Object.entries(value)));
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(Array.from(value, copy));
  if (value instanceof Map) return new Map(copyEntries(value));
  if (Object.isFrozen(value)) return value;
  return malformed(at, 'this default cannot be copied for each result; write () => value');
}

/** Returns a factory for the default, so that no two results share a mutable value. */
export function defaultMaker(value: unknown, at: readonly Key[] = []): MakeDefault {
  if (typeof value === 'function') return () => value();
  const original = copyOf(value, at);
  return Object.assign(() => copyOf(original, at), { isConstant: true });
}
