import type { Response } from 'express';

export type Method = (...args: unknown[]) => unknown;
type Name = 'json' | 'jsonp' | 'send' | 'writeHead' | 'write' | 'end';

/** The method without any middleware's wrapper. It is looked up late, as a sub-app has its own. */
export function inherited(res: Response, name: Name): Method {
  return (...args) => (Object.getPrototypeOf(res) as Record<Name, Method>)[name].apply(res, args);
}

/** Replaces a method of `res` with one that is given the method as it stands. */
export function wrap(res: Response, name: Name, around: (original: Method) => Method): void {
  const methods = res as unknown as Record<Name, Method>;
  methods[name] = around(Object.hasOwn(res, name) ? methods[name].bind(res) : inherited(res, name));
}
