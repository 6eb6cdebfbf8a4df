/** What Node's response and Fastify's reply have in common. */
export interface HeaderStore {
  getHeader(name: string): unknown;
  getHeaders(): object;
  removeHeader(name: string): unknown;
  /** Fastify's name for `setHeader`. Express has both. */
  header?(name: string, value: string): unknown;
  setHeader?(name: string, value: string): unknown;
}

const CACHING =
  /^(etag|last-modified|expires|age|([\w-]+-)?cache-control|surrogate-control|x-accel-expires)$/;
const CONTENT = /^(content-(?!security)|transfer-encoding$)/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const DEFAULT_VARY = ['Authorization', 'Cookie'];

function setHeader(response: HeaderStore, name: string, value: string): void {
  (response.setHeader ?? response.header)!.call(response, name, value);
}

function removeHeaders(response: HeaderStore, pattern: RegExp): void {
  for (const name of Object.keys(response.getHeaders())) {
    if (pattern.test(name)) response.removeHeader(name);
  }
}

/** Keeps caches from storing an error under the headers of the body that it replaces. */
export function removeCachingHeaders(response: HeaderStore): void {
  const isNeverStored = /\bno-store\b/i.test(String(response.getHeader('cache-control')));
  removeHeaders(response, CACHING);
  // An error handler may answer with a fallback, which the app did not want stored either.
  if (isNeverStored) setHeader(response, 'Cache-Control', 'no-store');
}

export function removeBodyHeaders(response: HeaderStore): void {
  removeCachingHeaders(response);
  removeHeaders(response, CONTENT);
}

/** Throws at set-up for a `vary` setting that would otherwise fail, or be ignored, in each response. */
export function checkVary(vary: unknown): void {
  const isName = (name: unknown): boolean => typeof name === 'string' && HEADER_NAME.test(name);
  if (vary === undefined || (Array.isArray(vary) && vary.every(isName))) return;
  throw new TypeError("The setting vary must be a list of header names, as in ['Authorization']");
}

/** Tells caches that the body differs by viewer, and which request headers identify the viewer. */
export function markPrivate(response: HeaderStore, vary: readonly string[] = DEFAULT_VARY): void {
  if (response.getHeader('cache-control') === undefined) {
    setHeader(response, 'Cache-Control', 'private');
  }
  const present = String(response.getHeader('vary') ?? '').match(/[^\s,]+/g) ?? [];
  const known = new Set(present.map((name) => name.toLowerCase()));
  const added = vary.filter((name) => !known.has(name.toLowerCase()));
  if (added.length && !known.has('*'))
    setHeader(response, 'Vary', [...present, ...added].join(', '));
}

/** A header among the arguments of `writeHead`: in an object, a flat list or a list of pairs. */
export function headerIn(args: readonly unknown[], name: string): unknown {
  const headers = args.find((arg) => typeof arg === 'object' && arg !== null) ?? {};
  const given: unknown[] = Array.isArray(headers) ? headers : Object.entries(headers);
  const flat = Array.isArray(given[0]) ? given.flat() : given;
  const at = flat.findIndex((key, index) => index % 2 === 0 && String(key).toLowerCase() === name);
  return at < 0 ? undefined : flat[at + 1];
}
