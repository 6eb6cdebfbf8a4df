export type Method = (...args: unknown[]) => unknown;
type Name = 'json' | 'jsonp' | 'send' | 'writeHead' | 'write' | 'end';

/** The prototype's method. It is looked up on each call, as a sub-app changes the prototype. */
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
