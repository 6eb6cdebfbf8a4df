export type Method = (...args: unknown[]) => unknown;
type Name = 'json' | 'jsonp' | 'send' | 'writeHead' | 'write' | 'end';

/** The method without any middleware's wrapper. It is looked up late, as a sub-app has its own. */
export function inherited(response: object, name: Name): Method {
  return (...args) =>
    (Object.getPrototypeOf(response) as Record<Name, Method>)[name].apply(response, args);
}

/** Replaces a method of the response. `around` receives the current one. */
export function wrap(response: object, name: Name, around: (original: Method) => Method): void {
  const methods = response as Record<Name, Method>;
  const isWrapped = Object.hasOwn(response, name);
  methods[name] = around(isWrapped ? methods[name].bind(response) : inherited(response, name));
}
