import { descriptionOf, type Description } from '../../description';
import type { Layer, Route } from './layer';

/** `app.all` adds each method by itself, whereas `route.all` sets none. */
export const isForAll = ({ stack }: Route): boolean =>
  stack.every(({ method }) => !method) ||
  ['get', 'm-search'].every((name) => stack.some(({ method }) => method === name));

/** The request handlers that a route runs for a method. Error handlers have four parameters. */
export const handlersOf = ({ stack }: Route, method: string): Layer[] =>
  stack.filter((layer) => (layer.method ?? method) === method && layer.handle.length < 4);

export const descriptionsOf = (layers: readonly Layer[]): Description[] =>
  layers.flatMap(({ handle }) => descriptionOf(handle) ?? []);

/** Whether the handlers end with our middleware, and so always pass the request on. */
export function passesOn(handlers: readonly Layer[]): boolean {
  const last = handlers.at(-1);
  if (descriptionsOf(handlers).some(({ kind }) => kind === 'mapRoute')) return false;
  return !last || descriptionOf(last.handle) !== undefined;
}

/** Whether a route is taken to answer, and so to shadow later ones. Otherwise it may be a guard. */
export function answers(route: Route, handlers: readonly Layer[]): boolean {
  if (passesOn(handlers)) return false;
  const kinds = descriptionsOf(handlers).map(({ kind }) => kind);
  const { length } = handlers.at(-1)!.handle;
  const hasNoNext = length === 1 || length === 2;
  return (
    hasNoNext ||
    kinds.includes('mapRoute') ||
    kinds.includes('mapResponse') ||
    (kinds.includes('mapRequest') && !isForAll(route))
  );
}
