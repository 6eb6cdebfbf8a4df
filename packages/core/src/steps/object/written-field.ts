import { placesOf } from '../../analysis/places';
import type { Field, Predicate, ReadField } from '../../plan/fields';
import type { Resolve } from '../../plan/nodes';
import { isWholeSource } from '../../plan/path';
import { createState, HIDDEN, type FieldRun } from '../../plan/run';
import { fail } from '../../runtime/fail';
import { unlessPromise } from '../../runtime/promise';
import { isPlainObject } from '../../runtime/property';
import { readSent } from '../../runtime/read';
import { linkField } from './field';

function allows(mayWrite: Predicate, context: unknown): boolean {
  try {
    return unlessPromise(mayWrite(undefined, context), createState()) === true;
  } catch {
    // A predicate that looks at the source throws, as there is none to trust.
    return false;
  }
}

function linkWritten(field: ReadField, resolve: Resolve): FieldRun {
  const { mayWrite, isPatch, dropsEmpty, gathers } = field;
  const run = linkField({ ...field, link: undefined }, resolve);
  const path = field.paths[0]!;
  const isNested = !gathers && isWholeSource(path);
  const clear = isPatch && !gathers && !isNested ? resolve(field.step) : undefined;
  let places: ReturnType<typeof placesOf> | undefined;

  return (source, state, mapped) => {
    if (mayWrite || isPatch) {
      let sent: unknown;
      const place = (places ??= placesOf(field)).find(
        (keys) => (sent = readSent(source, keys)) !== undefined,
      );
      if (!place) return HIDDEN;
      if (mayWrite && !allows(mayWrite, state.context)) {
        return fail(
          state,
          'forbidden',
          'this field may not be written',
          isNested ? { sourcePath: place } : {},
        );
      }
      if (clear && sent === null) return clear(null, state);
    }
    const value = run(source, state, mapped);
    return dropsEmpty && isPlainObject(value) && !Object.keys(value).length ? HIDDEN : value;
  };
}

export function written(
  field: ReadField,
  flags: Pick<ReadField, 'mayWrite' | 'isPatch' | 'dropsEmpty'>,
): ReadField {
  return { ...field, ...flags, link: linkWritten };
}

/** A writer's own input must not decide what the writer may do, so the predicate does not see it. */
export function guarded(field: Field): Field {
  const { isVisible } = field;
  if (!isVisible) return field;
  if (field.kind === 'read')
    return written({ ...field, isVisible: undefined }, { mayWrite: isVisible });
  return { ...field, isVisible: (_, context) => allows(isVisible, context) };
}
