import {
  isQuery,
  needsCare,
  requireLoaded,
  type Container,
} from '../../../engines/closures/containers';
import { dataKeysOf } from '../../../engines/closures/data-keys';
import { isList } from '../../../engines/closures/list';
import { abandon, tagOf } from '../../../engines/closures/promise';
import { isObject, readKey, type Fields } from '../../../engines/closures/property';

/** In one pass: `readKey` would search all entries again for each name. */
function groupEntries(query: Container): Fields {
  const groups = new Map<unknown, unknown[]>();
  for (const [name, value] of query) {
    if (groups.has(name)) groups.get(name)!.push(value);
    else groups.set(name, [value]);
  }
  return Object.fromEntries(
    Array.from(groups, ([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/** Reads descriptors, so that no getter starts work whose result is never used. */
export function abandonValues(dictionary: Fields): void {
  for (const held of Object.values(Object.getOwnPropertyDescriptors(dictionary)))
    abandon(held.value);
}

/** The source's data as an object with own keys, or `undefined` if it is not a dictionary. */
export function dictionaryOf(value: unknown): Fields | undefined {
  if (!isObject(value)) return undefined;
  const source = value as Container;
  if (isQuery(source)) return groupEntries(source);
  if (tagOf(source) === 'Map') {
    const entries = [...source];
    return entries.every(([key]) => typeof key === 'string')
      ? Object.fromEntries(entries)
      : undefined;
  }
  // A Date or a Set has no keys of its own, and must not pass for an empty dictionary.
  if (Object.prototype.toString.call(source) !== '[object Object]') return undefined;
  if (!needsCare(source)) return value;
  requireLoaded(source);
  // The keys of an ORM's collection are its internals.
  if (source.loadItems && isList(value)) return undefined;
  const entries = dataKeysOf(source).map((key) => [key, readKey(source, key)] as const);
  // Mongoose and Sequelize also list a column that is not set, or that its getter hides.
  const hasColumns = source._doc ?? source.dataValues;
  return Object.fromEntries(entries.filter(([, held]) => !hasColumns || held !== undefined));
}
