import type { Route } from './layer';
import { pathsOf } from './paths';
import type { Template } from './template';
import { hasMapper, isMapper, treeOf, type Node } from './tree';

/** A route under one of its full paths. */
export interface Endpoint {
  readonly node: Node;
  readonly route: Route;
  readonly label: string;
  /** There are none if the path cannot be known. */
  readonly templates: readonly Template[];
  /** A mapper is mounted before the route, in its router or an outer one. */
  readonly mayInherit: boolean;
}

type Mount = Omit<Endpoint, 'node' | 'route'>;

export function warn(message: string): void {
  process.emitWarning(message, { code: 'REMOLD_OPENAPI' });
}

export function warnLeftOut(what: string, why: string): void {
  warn(`${what} is left out of the OpenAPI document: ${why}`);
}

function warnOfHiddenRoutes({ layer, description, children }: Node, label: string): void {
  const place = label || '/';
  if (description?.kind === 'mapRoute') {
    warnLeftOut(`A mapRoute under ${place}`, 'it is mounted with use(), so it has no method');
  } else if (layer.name === 'router' && !children) {
    warnLeftOut(`A router under ${place}`, 'a wrapper hides its routes');
  } else if (layer.route && treeOf(layer.route.stack).some((n) => n.children?.some(hasMapper))) {
    warnLeftOut(`A router under ${place}`, 'it is the handler of a route. Mount it with use()');
  }
}

/** Every route of the app, in the order that Express tries them. */
export function* endpointsOf(
  nodes: readonly Node[],
  supplied: readonly string[],
  mount: Mount = { label: '', templates: [[]], mayInherit: false },
): Generator<Endpoint> {
  let { mayInherit } = mount;
  for (const node of nodes) {
    const { route } = node.layer;
    warnOfHiddenRoutes(node, mount.label);
    mayInherit ||= isMapper(node.description);
    if (!route && !node.children) continue;

    for (const path of pathsOf(node, supplied)) {
      const label = mount.label + (path.label === '/' ? '' : path.label);
      const templates = mount.templates.flatMap((head) =>
        path.templates.map((tail) => [...head, ...tail]),
      );
      if (route) yield { node, route, label: label || '/', templates, mayInherit };
      else {
        const inner = { label: label.replace(/\/$/, ''), templates, mayInherit };
        yield* endpointsOf(node.children!, supplied, inner);
      }
    }
  }
}
