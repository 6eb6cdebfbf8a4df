import { descriptionOf, type Description } from '../../description';
import { matchOf, urlInside, type Layer, type Route } from './layer';
import { answers, descriptionsOf, handlersOf } from './route-handlers';
import type { Node } from './tree';

/** What a request meets on its way to a route. */
export interface Journey {
  readonly descriptions: readonly Description[];
  /** Earlier routes that matched, and are taken to pass the request on. */
  readonly passed: readonly Node[];
  /** The keys that Express puts in `req.params` for each middleware. One route has one list. */
  readonly paramKeys: ReadonlyMap<Description, readonly string[]>;
}

/** The description of a middleware that ran, with the router or route that it ends with. */
interface Entry {
  readonly description: Description;
  readonly scope?: object;
}

/** The rules of `scope/`: the first mapper and the first defaults follow the request everywhere. */
function endsWithScope({ kind }: Description, earlier: readonly Entry[]): boolean {
  const follows = (...kinds: string[]): boolean =>
    earlier.some(({ description }) => kinds.includes(description.kind));
  if (kind === 'mapResponse') return follows('mapResponse', 'skipMapping');
  if (kind === 'mappingDefaults') return follows('mappingDefaults');
  return kind === 'skipMapping';
}

const isErrorHandler = (description?: Description): boolean =>
  description?.kind === 'mappingErrorHandler';

function keysMatched(layer: Layer, url: string): string[] {
  const { params = {} } = matchOf(layer, url) ?? {};
  return Object.keys(params).filter((key) => params[key] !== undefined);
}

/**
 * Follows a request through the app without running it. It returns `undefined` if the request does
 * not reach `target`.
 */
export function follow(
  tree: readonly Node[],
  target: Node,
  method: string,
  url: string,
): Journey | undefined {
  let entries: Entry[] = [];
  const passed: Node[] = [];
  const paramKeys = new Map<Description, readonly string[]>();

  const run = (description: Description | undefined, scope?: object): void => {
    if (!description || isErrorHandler(description) || description.kind === 'mapRoute') return;
    entries.push({ description, scope: endsWithScope(description, entries) ? scope : undefined });
  };
  const leave = (scope: object): void => {
    entries = entries.filter((entry) => entry.scope !== scope);
  };

  /** Returns the route that answers, if one does. */
  const visitRoute = (node: Node, route: Route, router: object): Node | undefined => {
    const handlers = handlersOf(route, method);
    if (node === target) {
      const errorHandlers = descriptionsOf(route.stack).filter(isErrorHandler);
      const own = [...descriptionsOf(handlers), ...errorHandlers.slice(0, 1)];
      entries.push(...own.map((description) => ({ description })));
      return node;
    }
    if (answers(route, handlers)) return node;
    if (handlers.length) passed.push(node);
    // Last on its route, as in `app.all(path, middleware)`, it is meant for the routes after it.
    const last = descriptionOf(route.stack.at(-1)?.handle);
    for (const layer of handlers) {
      const description = descriptionOf(layer.handle);
      run(description, layer === handlers.at(-1) && description === last ? router : route);
    }
    leave(route);
    return undefined;
  };

  const visitRouter = (
    nodes: readonly Node[],
    path: string,
    merged: readonly string[],
  ): Node | undefined => {
    let answering: Node | undefined;
    for (const node of nodes) {
      const { layer, description, children } = node;
      if (answering && !isErrorHandler(description)) continue;
      const inside = urlInside(layer, path);
      if (inside === undefined) continue;
      const keys = [...merged, ...keysMatched(layer, path)];
      for (const own of descriptionsOf(layer.route?.stack ?? [layer])) paramKeys.set(own, keys);
      if (answering) entries.push({ description: description! });
      else if (children) answering = visitRouter(children, inside, node.mergesParams ? keys : []);
      else if (layer.route) answering = visitRoute(node, layer.route, nodes);
      else run(description, nodes);
    }
    if (!answering) leave(nodes);
    return answering;
  };

  if (visitRouter(tree, url, []) !== target) return undefined;
  return { descriptions: entries.map(({ description }) => description), passed, paramKeys };
}
