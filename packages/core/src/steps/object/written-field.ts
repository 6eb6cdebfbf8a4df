import { placesOf } from '../../plan/questions/places';
import { formatPath } from '../../errors/format';
import type { Key } from '../../errors/issue';
import type { Field, Predicate, ReadField } from '../../plan/fields';
import type { Resolve } from '../../plan/nodes';
import { isWholeSource } from '../../plan/path';
import { createState, FAILED, HIDDEN, type FieldRun, type State } from '../../plan/run';
import { fail, failExpecting } from '../../engines/closures/fail';
import { unlessPromise } from '../../engines/closures/promise';
import { isObject, isPlainObject } from '../../engines/closures/property';
import { readSent } from '../../engines/closures/read';
import { linkField } from './field';

export function allows(mayWrite: Predicate, context: unknown, result?: object): boolean {
  try {
    return unlessPromise(mayWrite(undefined, context, result), createState()) === true;
  } catch {
    // A predicate that reads the source throws, because the untrusted source is not passed to it.
    return false;
  }
}

/** The depth of the first value that cannot hold the next key, such as text or a promise; else -1. */
function depthOfObstacle(source: unknown, keys: readonly Key[]): number {
  return keys.findIndex((key, depth) => {
    const parent = readSent(source, keys.slice(0, depth));
    if (parent == null) return false;
    if (Array.isArray(parent)) return typeof key === 'string' && !/^\d+$/.test(key);
    return !isObject(parent) || typeof parent.then === 'function';
  });
}

function failAtObstacle(source: unknown, keys: readonly Key[], state: State): unknown {
  const at = keys.slice(0, depthOfObstacle(source, keys));
  const parent = unlessPromise(readSent(source, at), state);
  if (parent === FAILED) return FAILED;
  return failExpecting(state, at.length ? `an object at "${formatPath(at)}"` : 'an object', parent);
}

export function unlessEmpty(value: unknown): unknown {
  return isPlainObject(value) && !Object.keys(value).length ? HIDDEN : value;
}

function linkWritten(field: ReadField, resolve: Resolve): FieldRun {
  const { mayWrite, isPatch, dropsEmpty, gathers } = field;
  const run = linkField({ ...field, link: undefined }, resolve);
  const path = field.paths[0]!;
  const isNested = !gathers && isWholeSource(path);
  const clear = isPatch && !gathers && !isNested ? resolve(field.step) : undefined;
  // A step that does not list its keys may hold `otherKeys`, whose places differ from source to source.
  const hasFixedPlaces = !field.paths.some(isWholeSource) || !!field.step.keysRead;
  let fixedPlaces: ReturnType<typeof placesOf> | undefined;

  return (source, state, mapped) => {
    if (mayWrite || isPatch) {
      let sent: unknown;
      const places = hasFixedPlaces ? (fixedPlaces ??= placesOf(field)) : placesOf(field, source);
      const place = places.find((keys) => (sent = readSent(source, keys)) !== undefined);
      const blocked =
        !place && isPatch ? places.find((keys) => depthOfObstacle(source, keys) >= 0) : undefined;
      if (!place && !blocked) return HIDDEN;
      if (mayWrite && !allows(mayWrite, state.context, mapped)) {
        return fail(
          state,
          'forbidden',
          'this field may not be written',
          isNested ? { sourcePath: place ?? blocked } : {},
        );
      }
      if (blocked) return failAtObstacle(source, blocked, state);
      // Among alternative paths, a later one may hold a value.
      const clears = sent === null && places.every((keys) => readSent(source, keys) == null);
      if (clear && clears) return clear(null, state);
    }
    const value = run(source, state, mapped);
    return dropsEmpty ? unlessEmpty(value) : value;
  };
}

export function written(
  field: ReadField,
  flags: Pick<ReadField, 'mayWrite' | 'isPatch' | 'dropsEmpty'>,
): ReadField {
  return { ...field, ...flags, link: linkWritten };
}

/** Hides the source from the predicate: a client's input must not decide what the client may write. */
export function guarded(field: Field): Field {
  const { isVisible } = field;
  if (!isVisible) return field;
  if (field.kind === 'read')
    return written({ ...field, isVisible: undefined }, { mayWrite: isVisible });
  return { ...field, isVisible: (_, context, result) => allows(isVisible, context, result) };
}
