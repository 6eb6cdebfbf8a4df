// An adapter may serialize a body itself only if the built-in `JSON.stringify` would have done it.
// Anything that these checks do not recognize is left to run.

import { isBuiltIn } from '../stringify/text/built-in';

/** The part of an Express response that decides how `res.json` writes. */
interface ExpressResponse {
  readonly app?: { get(setting: string): unknown };
}

/** The fingerprints of `res.json` in Express 4 and Express 5. */
const EXPRESS_JSON = ['655:121672783', '300:2044006268'];

const JSON_SETTINGS = ['json replacer', 'json spaces', 'json escape'];

/** Hashes the source text, because `express.response` may have been patched before this module loaded. */
function fingerprintOf(method: object): string {
  const text = Function.prototype.toString.call(method).replace(/\s/g, '');
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0;
  return `${text.length}:${hash}`;
}

function remembering(test: (method: object) => boolean): (method: unknown) => boolean {
  const answers = new WeakMap<object, boolean>();
  return (method) => {
    if (typeof method !== 'function') return false;
    if (!answers.has(method)) answers.set(method, test(method));
    return answers.get(method)!;
  };
}

const isStringify = /* @__PURE__ */ remembering((method) => isBuiltIn(method, 'stringify'));
const isExpressJson = /* @__PURE__ */ remembering((method) =>
  EXPRESS_JSON.includes(fingerprintOf(method)),
);

/**
 * Whether `JSON.stringify` is the built-in one. Some applications replace it.
 *
 * @deprecated It guesses from source text. Let your users opt in to `jsonWriter` instead.
 * @example
 * const text = hasStockStringify() ? write(body) : JSON.stringify(body);
 */
export function hasStockStringify(): boolean {
  return isStringify(JSON.stringify);
}

/**
 * Whether `json` is Express's own method, and would pass this response's body to the built-in
 * `JSON.stringify` with no settings. Otherwise it only sets a missing type and calls `send`.
 *
 * @deprecated It guesses from source text. Let your users opt in to `jsonWriter` instead.
 * @example
 * if (isStockExpressJson(res.json, res)) res.type('json').send(write(body));
 */
export function isStockExpressJson(json: unknown, { app }: ExpressResponse): boolean {
  if (!app || !isExpressJson(json) || !hasStockStringify()) return false;
  return !JSON_SETTINGS.some((setting) => app.get(setting));
}
