const JSON_TYPE = /^\s*[\w.+-]+\/(?:[\w.+-]*[+-])?(?:nd)?json(?:l|lines|-seq)?\s*(?:[;,]|$)/i;
const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;

/**
 * Whether a `Content-Type` is JSON: plain, with a `+json` suffix, or line-delimited.
 *
 * @deprecated A general HTTP helper of the built-in adapters. Use your framework's own.
 * @example
 * isJsonType('application/problem+json; charset=utf-8'); // true
 */
export function isJsonType(contentType: unknown): boolean {
  return JSON_TYPE.test(String(contentType));
}

/**
 * Whether a `Content-Type` is a form, in which a one-item list looks like a single value.
 *
 * @deprecated A general HTTP helper of the built-in adapters. Use your framework's own.
 * @example
 * mapBody(req.body, { isQuery: isFormType(req.headers['content-type']) });
 */
export function isFormType(contentType: unknown): boolean {
  return FORM_TYPE.test(String(contentType));
}

/**
 * Whether HTTP forbids a body with this status, so that there is nothing to map.
 *
 * @deprecated A general HTTP helper of the built-in adapters. Use your framework's own.
 * @example
 * if (hasNoBody(res.statusCode)) res.end();
 */
export function hasNoBody(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** Types that may hide JSON: none, the servers' defaults for text and bytes, and JSONP's. */
const VAGUE_TYPE = /^\s*(text\/(html|plain|javascript)|application\/octet-stream)?\s*(;|$)/i;

/** The start of an object, of a list, or of Express's JSONP; not `[INFO]` or `{{name}}`. */
const JSON_START =
  /^\s*(\[\s*)*(\{\s*("|\}|$)|\[\s*("|\]|$|(-?\d[\d.e+-]*|true|false|null)\s*(,|\]\s*$)))|^\/\*\*\/ typeof /;

/**
 * Whether a body is JSON, by its `Content-Type` or, if that is generic, by its first characters.
 *
 * @deprecated A general HTTP helper of the built-in adapters. Use your framework's own.
 * @example
 * isJsonBody('text/html', '{"id":1}'); // true
 */
export function isJsonBody(contentType: unknown, text: string): boolean {
  if (isJsonType(contentType)) return true;
  return VAGUE_TYPE.test(String(contentType ?? '')) && JSON_START.test(text.slice(0, 256));
}
