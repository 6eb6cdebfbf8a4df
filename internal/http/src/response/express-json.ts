import { bigintsAsText, hasStockStringify, isStockExpressJson } from '@remold/core/adapter';
import type { Write } from './route-mapper';

export interface ExpressResponse {
  app?: { get(setting: string): unknown };
  readonly headersSent: boolean;
  send(text: string | undefined): unknown;
  get(header: string): unknown;
  set(header: string, value: string): unknown;
}

export const JSON_WRITERS = ['template', 'framework'] as const;
export type JsonWriter = (typeof JSON_WRITERS)[number];

interface Sending {
  /** Sends a value the usual way, by calling `json` if that is given. */
  readonly send: (body: unknown) => unknown;
  readonly json: unknown;
  readonly write: Write;
  readonly jsonWriter: JsonWriter | undefined;
}

const REPLACER = 'json replacer';
const JSON_SETTINGS = [REPLACER, 'json spaces', 'json escape'];

/** Shared by the ESM and CommonJS copies of each adapter. */
const TRANSPARENT = Symbol.for('remold.http.transparent');

/** Marks a wrapper that passes a mapped body, unchanged, to the `json` that the response inherits. */
export function markTransparent(wrapper: object): void {
  Reflect.set(wrapper, TRANSPARENT, true);
}

/** The `json` of `express.response`, unless an app's own `app.response` overrides it. */
function baseJsonOf(response: object): unknown {
  let owner = Object.getPrototypeOf(response);
  while (owner && !Object.hasOwn(owner, 'json')) owner = Object.getPrototypeOf(owner);
  return owner && !('json' in Object(Object.getPrototypeOf(owner))) ? owner.json : undefined;
}

/** Whether `json` would only call the built-in `JSON.stringify`, and then `send`. */
function canReplace(json: unknown, response: ExpressResponse, jsonWriter?: JsonWriter): boolean {
  if (jsonWriter === undefined) return isStockExpressJson(json, response);
  const { app } = response;
  if (jsonWriter === 'framework' || !app || json !== baseJsonOf(response)) return false;
  return !!json && hasStockStringify() && !JSON_SETTINGS.some((setting) => app.get(setting));
}

/** What `res.json` does once it has the text. */
function sendText(response: ExpressResponse, text: string | undefined): unknown {
  if (!response.get('Content-Type')) response.set('Content-Type', 'application/json');
  return response.send(text);
}

/** Sets a replacer for this one response, so that the app's own code still sees real bigints first. */
function replaceBigints(response: ExpressResponse): void {
  const { app } = response;
  const own = app?.get(REPLACER);
  // A list of keys cannot be combined with a function.
  if (!app || Array.isArray(own)) return;

  function replacer(this: unknown, key: string, value: unknown): unknown {
    const replaced: unknown = typeof own === 'function' ? own.call(this, key, value) : value;
    return typeof replaced === 'bigint' ? String(replaced) : replaced;
  }
  const get = (name: string): unknown => (name === REPLACER ? replacer : app.get(name));
  response.app = Object.create(app, { get: { value: get } }) as typeof app;
}

/**
 * Serializes a mapped body, which may throw, and returns the function that sends it. `write` is
 * used if `json` is Express's own method. Otherwise the body goes to `send`.
 */
export function prepareJson(
  response: ExpressResponse,
  body: unknown,
  { send, json, write, jsonWriter }: Sending,
): () => unknown {
  const inner: unknown = TRANSPARENT in Object(json) ? Object.getPrototypeOf(response).json : json;
  if (!response.headersSent && canReplace(inner, response, jsonWriter)) {
    const text = write(body);
    return () => sendText(response, text);
  }
  const asText = bigintsAsText(body);
  if (asText === body) return () => send(body);
  replaceBigints(response);
  return () => {
    try {
      return send(body);
    } catch (error) {
      // The replacer did not apply, as when a wrapper calls `JSON.stringify`. Nothing is sent yet.
      if (!(error instanceof TypeError && error.message.includes('BigInt'))) throw error;
      return send(asText);
    }
  };
}
