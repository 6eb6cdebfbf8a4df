import type { Key } from '../errors/issue';
import type { Path } from '../plan/path';
import { FAILED, type State } from '../plan/run';
import { fail } from '../engines/closures/fail';
import type { Fields } from '../engines/closures/property';
import { parsePath } from '../parse/parts/parse-path';
import { inheritedGetters, isScalar } from './as-sent';

/** Checks the siblings of `mappedKey` in an envelope. Returns `FAILED` if one must not be sent. */
export type CheckBeside = (envelope: Fields, mappedKey: Key, state: State) => unknown;

/** Creates the check for the object at the path `level` in the envelope. */
export type CheckBesideAt = (level: readonly Key[]) => CheckBeside;

const UNMAPPED = 'no mapper wrote this value; map it too, or list its key in "keep"';

function keysOf({ keys, items }: Path): Key[] {
  return items ? [...keys, ...keysOf(items)] : [...keys];
}

const textOf = (keys: readonly Key[]): string => JSON.stringify(keys.map(String));

/** Wraps the getter instead of calling it now, since most getters are never serialized. */
function refuseObjectsFromGetter(envelope: Fields, key: string): void {
  const read = Object.getOwnPropertyDescriptor(envelope, key)?.get;
  if (!read) return;
  const get = (): unknown => {
    const value: unknown = read.call(envelope);
    if (isScalar(value)) return value;
    throw new TypeError(`The getter "${key}" of an envelope: ${UNMAPPED}`);
  };
  Object.defineProperty(envelope, key, { get });
}

/**
 * In a sealed app, the siblings of the mapped part must be scalars or be listed in `keep`. An entry
 * of `keep` is a key at any level of the envelope, or a path from its root.
 */
export function onlyScalarsAnd(keep: readonly string[]): CheckBesideAt {
  const kept = new Set(keep.map((path) => textOf(keysOf(parsePath(path, ['keep'])))));

  return (level) => (envelope, mappedKey, state) => {
    const mayPass = (key: string): boolean =>
      key === String(mappedKey) || kept.has(textOf([key])) || kept.has(textOf([...level, key]));

    const refused = Object.keys(envelope).filter(
      (key) => !isScalar(envelope[key]) && !mayPass(key),
    );
    for (const key of refused) {
      fail(state, 'forbidden', UNMAPPED, { path: [key], sourcePath: [key] });
    }
    for (const key of inheritedGetters(envelope).keys()) {
      if (!mayPass(key)) refuseObjectsFromGetter(envelope, key);
    }
    return refused.length ? FAILED : undefined;
  };
}
