import type { Key } from '../../errors/issue';
import { FAILED, type State } from '../../plan/run';
import { fail } from '../../engines/closures/fail';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { isBlob } from '../../steps/converters/file/upload';

export type Encoding = 'query' | 'multipart';

/** A name, with text or a `Blob`. */
export type Entry = readonly [name: string, value: unknown];

export interface Flattened {
  readonly entries: readonly Entry[];
  /** The source as a route rebuilds it from the entries. */
  readonly received: Fields;
}

/** The most items that the adapters read for one list, and parsers for one query. */
const MAX_ITEMS = 1000;

/** The deepest nesting that the adapters read. It also ends a circular value. */
const MAX_DEPTH = 64;

const SCALARS = ['string', 'number', 'boolean', 'bigint'];
const LONE_SURROGATE = /\p{Surrogate}/u;
const LONE_LINE_BREAK = /\r(?!\n)|(?<!\r)\n/;

const isContainer = (value: unknown): boolean => Array.isArray(value) || isPlainObject(value);

const isText = (value: unknown): boolean => value != null && !isContainer(value) && !isBlob(value);

const numbered = /* @__PURE__ */ new WeakSet<object>();

/** Whether this part of `received` is an object that is spelt like a list, as `a[0]=x`. */
export const looksLikeList = (part: unknown): boolean => numbered.has(part as object);

const nameOf = ([first, ...rest]: readonly Key[]): string =>
  first + rest.map((key) => `[${key}]`).join('');

function keyFault(key: string, isNested: boolean, encoding: Encoding): string | undefined {
  if (!key || key === '__proto__' || LONE_SURROGATE.test(key)) return 'this key cannot be sent';
  if (isNested && /[[\]]/.test(key)) return 'a nested key cannot contain brackets';
  // A sender escapes quotes and line breaks, and Multer reads names as Latin-1.
  if (encoding === 'multipart' && /[^ -~]|"/.test(key))
    return 'a key of a multipart form must be printable ASCII, without double quotes';
  return undefined;
}

function valueFault(value: unknown, encoding: Encoding): string | undefined {
  if (isBlob(value))
    return encoding === 'query' ? 'a query cannot hold a file; use toFormData' : undefined;
  if (!SCALARS.includes(typeof value)) return 'the value has no text form; use json or codec';
  if (LONE_SURROGATE.test(String(value))) return 'the text is not valid Unicode';
  if (encoding === 'multipart' && LONE_LINE_BREAK.test(String(value)))
    return 'a multipart form changes each line break to \\r\\n; write them that way';
  return undefined;
}

/** Spells a source as the names and values of a query or a form. */
export function flatten(
  source: Fields,
  encoding: Encoding,
  state: State,
): Flattened | typeof FAILED {
  const entries: Entry[] = [];
  /** The source path that wrote each name. A key such as `a[b]` can collide with a nested one. */
  const writers = new Map<string, string>();

  function refuse(path: readonly Key[], text: string): undefined {
    fail(state, 'invalid_value', text, { path, sourcePath: path, reason: 'unsendable' });
  }

  function writeValue(given: unknown, path: readonly Key[], under = path): unknown {
    const value = given instanceof Date ? given.toJSON() : given;
    const fault = valueFault(value, encoding);
    if (fault) return refuse(path, fault);
    const [name, writer] = [nameOf(under), JSON.stringify(under)];
    if ((writers.get(name) ?? writer) !== writer) return refuse(path, 'another key has this name');
    const sent = isBlob(value) ? value : String(value);
    writers.set(name, writer);
    entries.push([name, sent]);
    return sent;
  }

  function writeList(list: readonly unknown[], path: readonly Key[]): unknown {
    if (list.length > MAX_ITEMS) return refuse(path, `a list can have at most ${MAX_ITEMS} items`);
    const start = entries.length;
    // In a list of lists, repeating `rows[0]` would look like two values for one item.
    const isRepeated = !list.some(isContainer) && typeof path.at(-1) !== 'number';
    const items = Array.from(list, (item, index) => {
      const at = [...path, index];
      const mark = state.findings.length;
      const sent = isRepeated && item != null ? writeValue(item, at, path) : write(item, at);
      if (sent === undefined && state.findings.length === mark)
        refuse(at, 'an item with no value cannot keep its place in the list');
      return sent;
    });
    // Multer separates text from files, and so loses their order.
    if (list.some(isText) && entries.slice(start).some(([, sent]) => isBlob(sent)))
      return refuse(path, 'a list cannot have both text and files as items');
    return items.length > (isRepeated ? 1 : 0) ? items : items[0];
  }

  function writeObject(object: Fields, path: readonly Key[]): Fields | undefined {
    const fields = Object.entries(object).flatMap(([key, value]) => {
      const sent = write(value, [...path, key]);
      if (sent === undefined) return [];
      const fault = keyFault(key, path.length > 0, encoding);
      if (fault) refuse([...path, key], fault);
      return [[key, sent] as const];
    });
    if (!fields.length) return undefined;
    const received = Object.fromEntries(fields);
    if (path.length && fields.every(([key]) => /^\d+$/.test(key))) numbered.add(received);
    return received;
  }

  /** Returns what a route receives for the value, or `undefined` if nothing is sent. */
  function write(value: unknown, path: readonly Key[]): unknown {
    if (value == null || state.halted) return undefined;
    if (path.length > MAX_DEPTH) {
      refuse(path, `nested past ${MAX_DEPTH} levels`);
      state.halted = true;
      return undefined;
    }
    if (Array.isArray(value)) return writeList(value, path);
    return isPlainObject(value) ? writeObject(value, path) : writeValue(value, path);
  }

  const received = writeObject(source, []) ?? {};
  if (encoding === 'query' && entries.length > MAX_ITEMS)
    refuse([], `a query can have at most ${MAX_ITEMS} parameters`);
  return state.findings.length ? FAILED : { entries, received };
}
