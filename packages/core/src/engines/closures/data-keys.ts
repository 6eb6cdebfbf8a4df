import { columnsOf, hasEntries, unwrapped } from './containers';
import { isPlainObject } from './property';

/** TypeORM caches the lazy relation `team` in `__team__`, `__has_team__` and `__promise_team__`. */
const RELATION_CACHE = /^__.+__$/;

/** The keys under which a source holds data: an entity's columns, and not its internals. */
export function dataKeysOf(source: object): string[] {
  if (isPlainObject(source)) return Object.keys(source);
  const holder = unwrapped(source);
  return hasEntries(holder)
    ? [...new Set(Array.from(holder, ([key]) => String(key)))]
    : Object.keys(columnsOf(holder) ?? holder).filter((key) => !RELATION_CACHE.test(key));
}
