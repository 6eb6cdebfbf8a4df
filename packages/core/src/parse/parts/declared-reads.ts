import type { Key } from '../../errors/issue';
import type { SourceFunction } from '../../plan/fields';
import type { Path } from '../../plan/path';
import { isList, itemsOf } from '../../engines/closures/list';
import { settled } from '../../engines/closures/promise';
import { isObject, readKey, writeKey, type Fields } from '../../engines/closures/property';
import { parsePath } from './parse-path';
import { functionAt, malformed } from './scope';

type Select = (source: unknown) => unknown;

/** The keys of a path, with `undefined` for `[*]`. */
type Route = readonly (Key | undefined)[];

function routeOf({ keys, items }: Path): Route {
  return items ? [...keys, undefined, ...routeOf(items)] : keys;
}

const rest = (routes: readonly Route[]): Route[] => routes.map((route) => route.slice(1));

/** Gives a function that copies these routes of a value into plain objects and arrays. */
function selecting(routes: readonly Route[]): Select {
  if (routes.some((route) => !route.length)) return (value) => value;
  const names = new Set(routes.flatMap(([key]) => (key === undefined ? [] : [key])));
  const members = [...names].map(
    (name) => [name, selecting(rest(routes.filter(([key]) => key === name)))] as const,
  );
  // An index names all items: which one it is depends on an order that the paths do not fix.
  const intoItems = routes.filter(([key]) => typeof key !== 'string');
  const selectItem = intoItems.length ? selecting(rest(intoItems)) : undefined;

  return (value) => {
    if (!isObject(value)) return value;
    if (Array.isArray(value) || (selectItem && isList(value))) {
      const items = Array.isArray(value) ? value : itemsOf(value as unknown as Iterable<unknown>);
      return items.map((item) => selectItem?.(settled(item)));
    }
    const copy: Fields = {};
    for (const [name, select] of members) {
      const member = settled(readKey(value, name));
      if (member !== undefined) writeKey(copy, name, select(member));
    }
    return copy;
  };
}

/**
 * Reads the option `reads` of a function that is handed the source. `select` gives what the function
 * may see, so that it answers alike for a full row and for one with only those paths.
 */
export function declareReads(
  written: unknown,
  reads: unknown,
  at: readonly Key[],
): SourceFunction & { readonly select?: Select } {
  const declared = { written: functionAt<SourceFunction['written']>(at, written) };
  if (reads === undefined) return declared;
  if (!Array.isArray(reads)) return malformed(at, "reads takes a list of paths, as in ['hidden']");
  if (reads.includes('.')) malformed(at, 'reads must name parts of the source, and not "."');
  const paths = reads.map((text) => parsePath(text, at));
  return { ...declared, reads: paths, select: selecting(paths.map(routeOf)) };
}
