// An adapter may write a body itself only where it knows that nothing but the built-in
// `JSON.stringify` would have done so. Whatever these checks do not recognize is left to do its work.

import { isBuiltIn } from '../stringify/text/built-in';

/** The part of an Express response that decides how `res.json` writes. */
interface ExpressResponse {
  readonly app?: { get(setting: string): unknown };
}

/** What `fingerprintOf` gives for the `res.json` of Express 4 and of Express 5. */
const EXPRESS_JSON = ['655:121672783', '300:2044006268'];

const JSON_SETTINGS = ['json replacer', 'json spaces', 'json escape'];

/** A wrapper may have been put on `express.response` before this code ran, so only its text tells. */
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
 * @example
 * const text = hasStockStringify() ? write(body) : JSON.stringify(body);
 */
export function hasStockStringify(): boolean {
  return isStringify(JSON.stringify);
}

/**
 * Whether `json` is Express's own method, and would hand this response's body to the built-in
 * `JSON.stringify` with no setting. All else that it does is to set a missing type and call `send`.
 *
 * @example
 * if (isStockExpressJson(res.json, res)) res.type('json').send(write(body));
 */
export function isStockExpressJson(json: unknown, { app }: ExpressResponse): boolean {
  if (!app || !isExpressJson(json) || !hasStockStringify()) return false;
  return !JSON_SETTINGS.some((setting) => app.get(setting));
}
