import { columnsOf, hasEntries, unwrapped } from './containers';

/** The keys under which a source holds data: an entity's columns, and not its internals. */
export function dataKeysOf(source: object): string[] {
  const holder = unwrapped(source);
  return hasEntries(holder)
    ? [...new Set(Array.from(holder, ([key]) => String(key)))]
    : Object.keys(columnsOf(holder) ?? holder);
}
