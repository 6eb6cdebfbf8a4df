import { isDeepStrictEqual } from 'node:util';

/** The most parameters that `qs` and `node:querystring` read. They drop the rest in silence. */
const PARAMETER_LIMIT = 1000;

const STOCK_PARSERS: readonly unknown[] = ['simple', 'extended', true];

type Fields = Record<string, unknown>;

/** What the requests of Express and Fastify have in common. Only Express has `app`. */
export interface QuerySource {
  readonly url?: string | undefined;
  readonly app?: { get(setting: string): unknown };
}

/** The options of `requestMapper` that make up for what the app's query parser loses. */
export interface SentQuery {
  readonly sent?: unknown;
  readonly isTruncated?: boolean;
}

/** The key under which `qs` nests a name. */
const rootOf = (name: string): string => /^\[?([^[\]]*)/.exec(name)![1]!;

function countValues(query: unknown): number {
  const queue = [query];
  let count = 0;
  for (const value of queue) {
    if (typeof value !== 'object' || value === null) count++;
    else if (queue.length <= 10 * PARAMETER_LIMIT) queue.push(...Object.values(value));
  }
  return count;
}

function stockParserOf({ app }: QuerySource): ((search: string) => Fields) | undefined {
  if (typeof app?.get !== 'function' || !STOCK_PARSERS.includes(app.get('query parser'))) {
    return undefined;
  }
  return app.get('query parser fn') as (search: string) => Fields;
}

/** Decodes a pair with the app's parser, since parsers differ in how they treat a malformed `%`. */
function decode(pair: string, parse: (search: string) => Fields): [string, unknown] {
  const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(pair)!;
  const text = (encoded: string): string =>
    /[%+]/.test(encoded) ? String(parse(`text=${encoded.replaceAll('=', '%3D')}`).text) : encoded;
  return [text(name), text(value)];
}

/**
 * Recovers the names of a query from the URL, as `qs` merges spellings, closes gaps between indexes
 * and stops at a limit. Only keys that still hold what the parser made are recovered, so whatever a
 * middleware or a custom parser put in `query` is what is read.
 */
export function sentQuery(request: QuerySource, query: unknown): SentQuery {
  const search = /\?([^#]*)/.exec(request.url ?? '')?.[1] ?? '';
  const pairs = search.split('&');
  const hasDropped = pairs.slice(PARAMETER_LIMIT).some(Boolean);
  if (typeof query !== 'object' || !query || !(hasDropped || /\[|%5B/i.test(search))) return {};

  const parse = stockParserOf(request);
  if (!parse) return { isTruncated: hasDropped && countValues(query) === PARAMETER_LIMIT };

  const parsed = parse(search);
  const current = query as Fields;
  const keyOf = (name: string): string => (Object.hasOwn(parsed, name) ? name : rootOf(name));
  const untouched = new Set(
    Object.keys(parsed).filter((key) => isDeepStrictEqual(parsed[key], current[key])),
  );
  const isIntact = [parsed, current].every((one) => Object.keys(one).length === untouched.size);
  // Where `query` can be edited, a middleware may be there to remove a key that it never got to see.
  const isEditable = Object.hasOwn(request, 'query');
  const roots = new Set([...untouched].map(rootOf));

  const values = new Map<string, unknown[]>();
  const recovered = new Set<string>();
  for (const [position, pair] of pairs.entries()) {
    if (!pair) continue;
    const [written, value] = decode(pair, parse);
    const key = keyOf(written);
    // `qs` reads `[a][b]` as `a[b]`.
    const name = key === written ? key : written.replace(/^\[([^[\]]*)\]/, '$1');
    if (position >= PARAMETER_LIMIT) {
      if (!isIntact || (isEditable && !roots.has(rootOf(name)))) return { isTruncated: true };
    } else if (!untouched.has(key)) continue;
    recovered.add(key);
    if (!values.has(name)) values.set(name, []);
    values.get(name)!.push(value);
  }
  return {
    sent: Object.fromEntries([
      ...Array.from(values, ([name, all]) => [name, all.length > 1 ? all : all[0]]),
      ...Object.entries(current).filter(([key]) => !recovered.has(key)),
    ]),
  };
}
