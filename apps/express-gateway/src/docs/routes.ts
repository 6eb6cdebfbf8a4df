import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { skipMapping } from '@remold/express';
import express, { Router, type Express } from 'express';
import { documentOf } from './document';

const SWAGGER_UI = dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));

// Replaces the package's own script, which loads an example from the internet.
const INITIALIZER = "SwaggerUIBundle({ url: '../openapi.json', dom_id: '#swagger-ui' });";

/** Serves the document of `app`, and Swagger UI for it. */
export function docsRoutes(app: Express): Router {
  const router = Router();
  // Made at the first request, when the app has all its routes and error handlers.
  let document: object | undefined;

  router.get('/openapi.json', skipMapping(), (_req, res) => {
    res.json((document ??= documentOf(app)));
  });
  router.get('/docs/swagger-initializer.js', (_req, res) => {
    res.type('js').send(INITIALIZER);
  });
  router.use('/docs', express.static(SWAGGER_UI));

  return router;
}
