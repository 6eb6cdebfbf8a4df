import type { Description } from '../../description';
import { endpointsOf, warnLeftOut, type Endpoint } from './endpoints';
import { follow, type Journey } from './follow';
import { stackOf, type Route } from './layer';
import { OpenApiPaths, shapeOf, type OpenApiPath } from './openapi-paths';
import { answers, descriptionsOf, handlersOf, isForAll, passesOn } from './route-handlers';
import { sampleUrl, type Template } from './template';
import { isMapper, treeOf, type Node } from './tree';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'] as const;

type Method = (typeof METHODS)[number];

export interface RoutesOptions {
  /** Paths that Express does not keep, written as in the app. Each is checked against the app. */
  readonly mountPaths?: readonly string[];
}

export interface Operation extends OpenApiPath, Pick<Journey, 'paramKeys'> {
  readonly method: Method;
  /** Our middleware that is in scope, in the order that it runs. Error handlers come last. */
  readonly descriptions: readonly Description[];
}

export interface UnmappedRoute {
  /** In lower case, or `'all'`. */
  readonly method: string;
  /** The full path, in Express's syntax. */
  readonly path: string;
}

export interface Routes {
  readonly operations: readonly Operation[];
  readonly unmapped: readonly UnmappedRoute[];
}

interface Reached extends Journey {
  readonly endpoint: Endpoint;
  readonly method: Method;
  readonly template: Template;
}

const isMethod = (method: string): method is Method => METHODS.includes(method as Method);

const nameOf = (method: string, { label }: Endpoint): string => `${method.toUpperCase()} ${label}`;

const methodsOf = (route: Route): readonly string[] =>
  isForAll(route) ? METHODS : [...new Set(route.stack.flatMap(({ method }) => method ?? []))];

function isMapped(descriptions: readonly Description[]): boolean {
  const kinds = descriptions.map(({ kind }) => kind);
  const mapsResponse = kinds.lastIndexOf('mapResponse') > kinds.lastIndexOf('skipMapping');
  return mapsResponse || kinds.includes('mapRoute') || kinds.includes('mapRequest');
}

/** The mapped operations of a route for one method, or `undefined` if it has no mapper. */
function reach(tree: readonly Node[], endpoint: Endpoint, method: string): Reached[] | undefined {
  const { node, route, label, templates, mayInherit } = endpoint;
  const own = descriptionsOf(handlersOf(route, method));
  const hasOwnMapper = own.some(isMapper);
  // `app.all('*', handler)` is a guard or a fallback, whatever it inherits.
  if (!hasOwnMapper && isForAll(route) && label.includes('*')) return undefined;

  if (!templates.length) {
    const skips = own.some(({ kind }) => kind === 'skipMapping');
    if (!hasOwnMapper && (!mayInherit || skips)) return undefined;
    throw new TypeError(
      `The path of ${nameOf(method, endpoint)} cannot be read from Express. ` +
        'List each missing part in the option mountPaths, relative to its own router and with ' +
        "the app's parameter names, as in ['/api', '/users/:id']",
    );
  }

  const reached = templates.flatMap((template) => {
    const journey = follow(tree, node, method, sampleUrl(template));
    return journey ? [{ ...journey, endpoint, template }] : [];
  });
  const mapped = reached.filter(({ descriptions }) => isMapped(descriptions));
  if (!mapped.length && (reached.length || !(hasOwnMapper || mayInherit))) return undefined;

  if (!isMethod(method)) warnLeftOut(nameOf(method, endpoint), 'OpenAPI has no such method');
  else if (mapped.length) return mapped.map((operation) => ({ ...operation, method }));
  else warnLeftOut(nameOf(method, endpoint), 'an earlier route answers it');
  return [];
}

/** Leaves out the routes that only prepare the request for a later one with the same path. */
function withoutGuards(all: readonly Reached[]): Reached[] {
  const guards = new Map<Node, Set<string>>();
  for (const { passed, method, template } of all) {
    for (const node of passed) {
      const keys = guards.get(node) ?? new Set();
      guards.set(node, keys.add(shapeOf(template)).add(`${method} ${shapeOf(template)}`));
    }
  }
  return all.filter(({ endpoint: { node, route }, method, template }) => {
    if (answers(route, handlersOf(route, method))) return true;
    const shape = shapeOf(template);
    return !guards.get(node)?.has(isForAll(route) ? shape : `${method} ${shape}`);
  });
}

function operationsOf(all: readonly Reached[]): Operation[] {
  const paths = new OpenApiPaths();
  const owners = new Map<string, Route>();
  return withoutGuards(all).flatMap(({ endpoint, method, template, descriptions, paramKeys }) => {
    const key = `${method} ${shapeOf(template)}`;
    const owner = owners.get(key);
    if (owner && owner !== endpoint.route) {
      warnLeftOut(nameOf(method, endpoint), 'an earlier route has the same OpenAPI path');
    }
    if (owner) return [];
    owners.set(key, endpoint.route);
    return { method, ...paths.of(template), descriptions, paramKeys };
  });
}

/**
 * Lists the routes of an app. For each, a sample URL is matched against the app's own layers, so
 * that a path is listed only if it leads there.
 */
export function routesOf(app: object, { mountPaths = [] }: RoutesOptions = {}): Routes {
  const stack = typeof app === 'function' ? stackOf(app) : undefined;
  if (!stack) throw new TypeError('Expected an Express app or router');
  if (!Array.isArray(mountPaths) || mountPaths.some((path) => typeof path !== 'string')) {
    throw new TypeError("mountPaths must be a list of paths, such as ['/users/:id']");
  }

  const tree = treeOf(stack);
  const reached: Reached[] = [];
  const unmapped = new Map<string, UnmappedRoute>();
  for (const endpoint of endpointsOf(tree, mountPaths)) {
    const { route, label: path } = endpoint;
    for (const each of methodsOf(route)) {
      if (passesOn(handlersOf(route, each))) continue;
      const operations = reach(tree, endpoint, each);
      const method = isForAll(route) ? 'all' : each;
      if (operations) reached.push(...operations);
      else unmapped.set(`${method} ${path}`, { method, path });
    }
  }
  return { operations: operationsOf(reached), unmapped: [...unmapped.values()] };
}
