import type { Key } from '../../errors/issue';
import type { Path } from '../../plan/path';
import { Place } from './source-reads';

/** What a step is handed: a place in the source, or an array that `[*]` or several paths made of places. */
export type Value = Place | readonly Value[];

/** The rule that reads a value. */
export interface Reader {
  readonly field: string;
  readonly isAlternative?: boolean;
}

export function placesIn(value: Value): Place[] {
  return value instanceof Place ? [value] : value.flatMap(placesIn);
}

export function itemsOf(value: Value, { field }: Reader): readonly Value[] {
  if (!(value instanceof Place)) return value;
  value.items ??= Object.assign(new Place(field), { isAlternative: false });
  return [value.items];
}

function membersOf(value: Value, key: Key, reader: Reader): readonly Value[] {
  if (typeof key === 'number') return itemsOf(value, reader);
  if (!(value instanceof Place)) return [];
  const member = value.keys.get(key) ?? new Place(reader.field);
  value.keys.set(key, member);
  member.isAlternative &&= !!reader.isAlternative;
  return [member];
}

/** Notes that `path` is read of `value`. Gives what may be found there. */
export function valuesAt(value: Value, { keys, items }: Path, reader: Reader): readonly Value[] {
  const found = keys.reduce<readonly Value[]>(
    (parents, key) => parents.flatMap((parent) => membersOf(parent, key, reader)),
    [value],
  );
  if (!items) return found;
  return found.map((list) =>
    itemsOf(list, reader).flatMap((item) => valuesAt(item, items, reader)),
  );
}
