import type { Response } from 'express';

const SENDERS = ['json', 'jsonp', 'send', 'end', 'writeHead', 'flushHeaders'];
const HEADER_SETTERS = ['setHeader', 'setHeaders', 'appendHeader', 'removeHeader'];

/**
 * Makes a response behave as already sent while an async mapper runs, as it would with a
 * synchronous one. Sends and header changes are ignored until the returned function is called.
 */
export function hold(res: Response): () => void {
  const { statusCode, statusMessage } = res;
  // Express changes it when the request leaves a sub-app, whose JSON settings must still apply.
  const prototype: object = Object.getPrototypeOf(res);

  const ignoring =
    (result: unknown) =>
    (...args: unknown[]): unknown => {
      const callback = args.at(-1);
      if (typeof callback === 'function') res.once('close', () => callback());
      return result;
    };
  const stubs: Record<string, unknown> = {
    ...Object.fromEntries([...SENDERS, ...HEADER_SETTERS].map((name) => [name, ignoring(res)])),
    write: ignoring(true),
    headersSent: true,
  };
  const originals = Object.entries(stubs).map(([name, value]) => {
    const original = Object.getOwnPropertyDescriptor(res, name);
    Object.defineProperty(res, name, { value, configurable: true, writable: true });
    return [name, original] as const;
  });

  return () => {
    if (!originals.length) return;
    for (const [name, original] of originals.splice(0)) {
      if (original) Object.defineProperty(res, name, original);
      else Reflect.deleteProperty(res, name);
    }
    Object.setPrototypeOf(Object.assign(res, { statusCode, statusMessage }), prototype);
  };
}
