/** An entry of a router's or a route's stack, in any supported version of Express. */
export interface Layer {
  /** The name that the function had before any tracer wrapped it. */
  readonly name: string;
  readonly handle: Handler;
  readonly method?: string;
  readonly route?: Route;
  /** `router` 2.3 returns the match. Earlier versions return `true`, and store it on the layer. */
  match(path: string): Match | boolean;
  /** Express 4. */
  readonly regexp?: RegExp;
  readonly keys?: readonly { readonly name: string | number }[];
  /** Express 5: one for each path. */
  readonly matchers?: readonly ((path: string) => unknown)[];
  readonly slash?: boolean;
  /** Since `router` 2.3. `listRoutes()` reports it too, but omits the middleware between routes. */
  readonly rawPath?: unknown;
}

export type Handler = (...args: unknown[]) => unknown;

export interface Route {
  readonly path: unknown;
  readonly stack: readonly Layer[];
}

export interface Match {
  /** The part of the URL that matched. */
  readonly path: string;
  readonly params: Readonly<Record<string, unknown>>;
}

export function matchOf(layer: Layer, url: string): Match | undefined {
  const result = layer.match(url);
  return result === true ? (layer as unknown as Match) : result || undefined;
}

/** The URL that a layer's handler sees, or `undefined` if Express skips the layer. */
export function urlInside(layer: Layer, url: string): string | undefined {
  const matched = matchOf(layer, url)?.path;
  if (matched === undefined) return undefined;
  if (layer.route) return url;
  const rest = url.slice(matched.length) || '/';
  return url.startsWith(matched) && rest.startsWith('/') ? rest : undefined;
}

/** Whether a router's handlers also see the parameters of its mount path. */
export function mergesParams(handler: object): boolean {
  const original = Reflect.get(handler, '__original') as object | undefined;
  return !!Reflect.get(handler, 'mergeParams') || (!!original && mergesParams(original));
}

/** The layers of a router or an app, also behind a tracer's wrapper. */
export function stackOf(handler: object): readonly Layer[] | undefined {
  const get = (key: string): unknown => Reflect.get(handler, key);
  if (Array.isArray(get('stack'))) return get('stack') as Layer[];
  if (get('handle') && get('set')) {
    // Express 4 makes `_router` at first use, and throws if `router` is read.
    const router = get('lazyrouter' in handler ? '_router' : 'router');
    return router ? stackOf(router) : [];
  }
  // Set by shimmer, which most tracers use.
  const original = get('__original');
  return original ? stackOf(original) : undefined;
}
