import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { AnyStep } from '@remold/core';
import { mapperOfPipe } from './pipe-mapper';

/** Marks the entry of a mapping decorator in Nest's metadata. Shared by the ESM and CommonJS copies. */
export const SOURCE = Symbol.for('remold.nest.source');

/** The part of the request that an argument reads, and the step that maps it. */
export interface ArgumentSource {
  readonly in: 'body' | 'query' | 'path' | 'header';
  readonly key?: string;
  readonly step: AnyStep;
}

export interface MappedArgument extends ArgumentSource {
  readonly index: number;
  readonly via: 'decorator' | 'pipe';
}

/** What Nest stores for a decorated parameter, under `type:index`. */
export interface RouteArgument {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly factory?: { readonly [SOURCE]?: ArgumentSource };
}

const PLACES: Partial<Record<string, ArgumentSource['in']>> = {
  [RouteParamtypes.BODY]: 'body',
  [RouteParamtypes.QUERY]: 'query',
  [RouteParamtypes.PARAM]: 'path',
};

/** What one of Nest's own decorators reads, if it is `@Body`, `@Query` or `@Param`. */
export function sourceOf(
  id: string,
  { data }: RouteArgument,
  step: AnyStep,
): ArgumentSource | undefined {
  const place = PLACES[id.slice(0, id.indexOf(':'))];
  const key = typeof data === 'string' && data ? { key: data } : {};
  return place && { in: place, ...key, step };
}

function mappedArgument(id: string, argument: RouteArgument): MappedArgument | undefined {
  const { index, pipes, factory } = argument;
  const source = factory?.[SOURCE];
  if (source) return { ...source, index, via: 'decorator' };

  // Only the first pipe gets what the client sent.
  const step = mapperOfPipe(pipes?.[0]);
  const piped = step && sourceOf(id, argument, step);
  return piped ? { ...piped, index, via: 'pipe' } : undefined;
}

/** The step whose result the handler gets, for each parameter that has one. */
export function finalStepsOf(controller: object, methodKey: string): [number, AnyStep][] {
  const all: Record<string, RouteArgument> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, methodKey) ?? {};
  return Object.values(all).flatMap(({ index, factory, pipes }) => {
    const step = factory?.[SOURCE]?.step ?? mapperOfPipe(pipes?.at(-1));
    return step ? [[index, step]] : [];
  });
}

/** The parameters of a handler that a decorator or a `MapPipe` maps, in their order. */
export function mappedArgumentsOf(
  controller: object,
  methodKey: string | symbol,
): MappedArgument[] {
  const all: Record<string, RouteArgument> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, methodKey) ?? {};
  return Object.entries(all)
    .flatMap(([id, argument]) => mappedArgument(id, argument) ?? [])
    .sort((a, b) => a.index - b.index);
}
