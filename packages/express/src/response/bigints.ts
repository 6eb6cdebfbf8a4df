import { bigintsAsText } from '@remold/core/adapter';
import type { Application, Response } from 'express';

const REPLACER = 'json replacer';

/**
 * Has Express write the bigints of `body` as decimal text, and gives the body to send. It is done
 * by a replacer for this one response, so that wrappers of `res.json` and the app's own replacer
 * still see the real values first.
 */
export function allowBigints(res: Response, body: unknown): unknown {
  const asText = bigintsAsText(body);
  if (asText === body) return body;
  const { app } = res;
  const own: unknown = app.get(REPLACER);
  // A list of keys cannot be joined with a function.
  if (Array.isArray(own)) return asText;

  function replacer(this: unknown, key: string, value: unknown): unknown {
    const replaced: unknown = typeof own === 'function' ? own.call(this, key, value) : value;
    return typeof replaced === 'bigint' ? String(replaced) : replaced;
  }
  const get = (name: string): unknown => (name === REPLACER ? replacer : app.get(name));
  res.app = Object.create(app, { get: { value: get } }) as Application;
  return body;
}
