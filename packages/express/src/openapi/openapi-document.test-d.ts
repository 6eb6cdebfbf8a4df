import { validate } from '@readme/openapi-parser';
import { openApiDocument, type OpenApiDocument } from '@remold/express/openapi';
import express from 'express';
import { expectTypeOf, test } from 'vitest';

const info = { title: 'Test', version: '1' };
const app = express();

test('the document is typed, and fits what serves it', () => {
  const document = openApiDocument(app, { info, servers: [{ url: '/' }], 'x-team': 'core' });
  expectTypeOf(document).toEqualTypeOf<OpenApiDocument>();
  expectTypeOf(document.paths['/']?.get?.operationId).toEqualTypeOf<string | undefined>();
  expectTypeOf(document.components.schemas.User?.type).toBeUnknown();
  // The parameter of `setup` in swagger-ui-express.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  expectTypeOf(document).toExtend<{ [key: string]: any }>();
  app.get('/openapi.json', (_req, res) => void res.json(document));
  void validate(document);
  openApiDocument(express.Router(), { info, version: '3.0' });
});

test('options are checked', () => {
  // @ts-expect-error: info is required
  openApiDocument(app, {});
  // @ts-expect-error: not a version of OpenAPI
  openApiDocument(app, { info, version: '1.0.0' });
  // @ts-expect-error: a misspelt field
  openApiDocument(app, { info, server: [] });
});
