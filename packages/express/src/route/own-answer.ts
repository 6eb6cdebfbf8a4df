import type { Method } from '@remold/http';
import type { Response } from 'express';

/** These may return before the headers are out: to read a file, or behind another middleware. */
const SENDERS = ['json', 'jsonp', 'send', 'end', 'sendFile', 'render'] as const;

/** Returns a function that tells whether anyone has started to answer since this call. */
export function watchForAnswer(res: Response): () => boolean {
  const methods = res as unknown as Record<(typeof SENDERS)[number], Method>;
  let hasStarted = false;
  for (const name of SENDERS) {
    const own = Object.hasOwn(res, name) ? methods[name] : undefined;
    methods[name] = (...args) => {
      hasStarted = true;
      // Looked up on each call, as Express changes the prototype when the request leaves a sub-app.
      return (own ?? (Object.getPrototypeOf(res) as typeof methods)[name]).apply(res, args);
    };
  }
  res.on('pipe', () => (hasStarted = true));
  return () => hasStarted || res.headersSent;
}
