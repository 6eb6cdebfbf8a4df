import type { Application, Router } from 'express';
import { DocumentSchemas } from './document-schemas';
import type { DeclaredPaths, DocumentFields, OpenApiDocument } from './document-types';
import { pathsOf } from './paths';
import { routesOf, type RoutesOptions } from './routes/routes-of';

/** The options of `openApiDocument`. Any other top-level field of OpenAPI is published as it is. */
export interface OpenApiOptions extends DocumentFields, RoutesOptions {
  /** The version of OpenAPI. The default is `'3.1'`. */
  readonly version?: '3.0' | '3.1';
  /** Operations that you write yourself. One that the app has too is merged over the app's. */
  readonly paths?: DeclaredPaths;
  /** Your own components, such as `securitySchemes`. The mappers' schemas are added to them. */
  readonly components?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  /** Called for each route that is left out because it has no mapper. */
  readonly onUnmapped?: (route: { readonly method: string; readonly path: string }) => void;
}

const RELEASES = { '3.0': '3.0.3', '3.1': '3.1.0' };

function checkOptions({ info, version = '3.1' }: Partial<OpenApiOptions> = {}): void {
  if (typeof info?.title !== 'string' || typeof info.version !== 'string') {
    throw new TypeError('openApiDocument needs { info: { title, version } }, both as strings');
  }
  if (typeof version !== 'string' || !Object.hasOwn(RELEASES, version)) {
    throw new TypeError(
      `openApiDocument: version must be '3.0' or '3.1', got ${JSON.stringify(version)}. The version of your API is info.version`,
    );
  }
}

/**
 * Returns the OpenAPI document of an Express app, from the mappers on its routes. Call it after the
 * routes and `mappingErrorHandler` are added.
 *
 * @example
 * const document = openApiDocument(app, { info: { title: 'Users', version: '1.0.0' } });
 * app.get('/openapi.json', skipMapping(), (req, res) => res.json(document));
 */
export function openApiDocument(
  app: Application | Router,
  options: OpenApiOptions,
): OpenApiDocument {
  checkOptions(options);
  const {
    version = '3.1',
    mountPaths,
    onUnmapped,
    paths = {},
    components: own = {},
    ...fields
  } = options;
  const { operations, unmapped } = routesOf(app, { mountPaths });
  for (const route of unmapped) onUnmapped?.(route);

  const shared = new DocumentSchemas(version, Object.keys(own.schemas ?? {}));
  const { resolved, schemas } = shared.components.resolve({
    openapi: RELEASES[version],
    ...fields,
    paths: pathsOf(operations, paths, shared),
    components: own,
  });
  return {
    ...resolved,
    components: { ...resolved.components, schemas: { ...resolved.components.schemas, ...schemas } },
  } as OpenApiDocument;
}
