import { descriptionOf, type Description } from '../../description';
import { mergesParams, stackOf, type Layer } from './layer';
import { subAppOf } from './sub-app';

/** One place in the app. A router that is mounted twice has two sets of nodes. */
export interface Node {
  readonly layer: Layer;
  /** Set for our middleware. */
  readonly description?: Description;
  /** Set for a router or a sub-app. */
  readonly children?: readonly Node[];
  readonly mergesParams?: boolean;
  /** Where a sub-app was mounted last. */
  readonly mountpath?: unknown;
}

export function treeOf(stack: readonly Layer[], outer: readonly unknown[] = []): Node[] {
  if (outer.includes(stack)) {
    throw new TypeError('A router is mounted inside itself, so its paths cannot be listed');
  }
  return stack.map((layer) => {
    if (layer.route) return { layer };
    const handler = subAppOf(layer) ?? layer.handle;
    const inner = stackOf(handler);
    if (!inner) return { layer, description: descriptionOf(handler) };
    const mountpath: unknown = Reflect.get(handler, 'mountpath');
    return {
      layer,
      mountpath,
      mergesParams: mergesParams(handler),
      children: treeOf(inner, [...outer, stack]),
    };
  });
}

export const isMapper = (description: Description | undefined): boolean =>
  description?.kind === 'mapRoute' ||
  description?.kind === 'mapRequest' ||
  description?.kind === 'mapResponse';

export function hasMapper({ layer, description, children = [] }: Node): boolean {
  const handlers = layer.route ? treeOf(layer.route.stack) : children;
  return isMapper(description) || handlers.some(hasMapper);
}
