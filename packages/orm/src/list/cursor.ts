import type { CursorValue, ListSort } from './query';

/** Longer than the request line that servers accept. */
const MAX_LENGTH = 16_384;

/** The order as a client writes it, so that a cursor names no column. */
function orderOf(sort: readonly ListSort[]): string {
  return sort.map(({ name, direction }) => (direction === 'desc' ? `-${name}` : name)).join(',');
}

function isCursorValue(value: unknown): value is CursorValue {
  return value === null || /^(string|boolean)$/.test(typeof value) || Number.isFinite(value);
}

function encode(parts: readonly CursorValue[]): string {
  const bytes = new TextEncoder().encode(JSON.stringify(parts));
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

function decode(cursor: string): CursorValue[] | undefined {
  if (cursor.length > MAX_LENGTH) return undefined;
  try {
    const binary = atob(cursor.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const parts: unknown = JSON.parse(new TextDecoder().decode(bytes));
    // Decoding forgives white space, spare bits and broken UTF-8. Encoding again reveals them.
    return Array.isArray(parts) && parts.every(isCursorValue) && encode(parts) === cursor
      ? parts
      : undefined;
  } catch {
    return undefined;
  }
}

function labelOf(value: CursorValue, column: ListSort | undefined): CursorValue {
  if (!column?.labels || value === null) return value;
  if (Object.hasOwn(column.labels, String(value))) return column.labels[String(value)]!;
  throw new TypeError(`The lookup of "${column.name}" has no key for the last row of the page`);
}

function columnValueOf(label: CursorValue, column: ListSort | undefined): CursorValue | undefined {
  const labels = column?.labels;
  if (!labels || label === null) return label;
  return Object.keys(labels).find((key) => labels[key] === label);
}

/**
 * Returns the `nextCursor` of a page that you query yourself. `values` are those of its last row:
 * one for each entry of `query.sort`, and then the key that breaks ties. The next query has them
 * in `after`.
 *
 * @example
 * const nextCursor = cursorOf(query, [last.title, last.id]);
 */
export function cursorOf(
  { sort }: { readonly sort: readonly ListSort[] },
  values: readonly CursorValue[],
): string {
  if (values.length < Math.max(sort.length, 1))
    throw new TypeError('cursorOf needs a value for each entry of query.sort, and then the key');
  if (!values.every(isCursorValue)) {
    throw new TypeError(
      'cursorOf accepts text, finite numbers, booleans and null. Pass a bigint as text, and a timestamp as the text of the database, since a Date has no microseconds',
    );
  }
  return encode([orderOf(sort), ...values.map((value, index) => labelOf(value, sort[index]))]);
}

/** The values that `cursorOf` received, or `undefined` if the text is no cursor for this order. */
export function readCursor(cursor: string, sort: readonly ListSort[]): CursorValue[] | undefined {
  const [order, ...labels] = decode(cursor) ?? [];
  if (order !== orderOf(sort) || labels.length < Math.max(sort.length, 1)) return undefined;
  const values = labels.map((label, index) => columnValueOf(label, sort[index]));
  return values.every(isCursorValue) ? values : undefined;
}
