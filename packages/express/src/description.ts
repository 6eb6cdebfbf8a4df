import type { AnyStep } from '@remold/core';
import type { Request } from 'express';
import type { MapResponseOptions } from './map-response';
import type { MappingDefaults } from './mapping-defaults';
import type { OperationFields } from './operation-fields';

/** The mappers for the parts of a request. A part that is not mapped has no key. */
export interface RequestSteps {
  readonly params?: AnyStep;
  readonly query?: AnyStep;
  readonly body?: AnyStep;
  readonly headers?: AnyStep;
}

export interface ResponseDescription {
  readonly step: AnyStep;
  readonly options: MapResponseOptions;
  /** Set by `openApiDocument`, to compare each mapped body of a success with the document. */
  onSend?: (body: unknown, req: Request) => void;
}

export interface RouteDescription {
  readonly kind: 'mapRoute';
  readonly request: RequestSteps;
  /** Without it, the handler's result is never sent, whatever mapper the route inherits. */
  readonly response: ResponseDescription | undefined;
  /** The status of a success, with its default applied. */
  readonly status: number;
  readonly errors: Readonly<Record<number, AnyStep>>;
  readonly operation: OperationFields;
}

/** What a middleware of this package says about itself. */
export type Description =
  | RouteDescription
  | { readonly kind: 'mapRequest'; readonly request: RequestSteps }
  | { readonly kind: 'mapResponse'; readonly response: ResponseDescription }
  | { readonly kind: 'mappingDefaults'; readonly settings: MappingDefaults }
  | { readonly kind: 'skipMapping' }
  | { readonly kind: 'mappingErrorHandler' };

/**
 * An enumerable string key, which express-async-errors and tracers copy to their wrappers, and which
 * every copy of this module can read.
 */
const KEY = 'remoldMiddleware';

/** Attaches a description. It must be a new object, as it also identifies the middleware. */
export function described<Handler extends object>(
  description: Description,
  middleware: Handler,
): Handler {
  return Object.assign(middleware, { [KEY]: description });
}

/** The description of one of our middleware, also behind such a wrapper. */
export function descriptionOf(handler: unknown): Description | undefined {
  return (handler as { readonly [KEY]?: Description } | null | undefined)?.[KEY];
}
