import { validate } from '@readme/openapi-parser';
import type { OpenApiDocument } from '@remold/express/openapi';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';

export async function expectValid(document: OpenApiDocument) {
  expect(document).toStrictEqual(JSON.parse(JSON.stringify(document)));
  expect(await validate(structuredClone(document))).toMatchObject({ valid: true });
}

/** Ajv reads `nullable`, but not OpenAPI 3.0's boolean form of an exclusive limit. */
function withNumericLimit(_key: string, value: Record<string, unknown> | null) {
  if (value?.exclusiveMinimum !== true) return value;
  return { ...value, exclusiveMinimum: value.minimum };
}

/** The errors of a response against what the document says of its status and content type. */
export async function errorsOf(document: OpenApiDocument, operation: string, response: Response) {
  const [method, path] = operation.split(' ') as ['get', string];
  const { responses } = document.paths[path]![method]!;
  const { content } = responses[response.status] ?? responses[`${String(response.status)[0]}XX`]!;
  const { schema } = content![response.headers.get('content-type')!.split(';')[0]!]!;

  const ajv = new (document.openapi.startsWith('3.0') ? Ajv : Ajv2020)({ strict: false });
  addFormats(ajv);
  const root = JSON.stringify({ allOf: [schema], components: document.components });
  const check = ajv.compile(JSON.parse(root, withNumericLimit));
  return check(await response.json()) ? [] : check.errors;
}
