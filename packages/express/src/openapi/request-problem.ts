import type { Described } from '@remold/http/openapi';

export const PROBLEM_TYPE = 'application/problem+json';

const text = { type: 'string' };

const issue = {
  type: 'object',
  properties: {
    in: { type: 'string', enum: ['params', 'query', 'body', 'headers'] },
    // No `enum`: a later release may add a code or a reason, and a `check` may name its own.
    code: text,
    reason: text,
    params: { type: 'object', additionalProperties: true },
    path: { type: 'array', items: { anyOf: [text, { type: 'integer' }] } },
    message: text,
  },
  required: ['in', 'code', 'reason', 'params', 'path', 'message'],
};

/** The body that `mappingErrorHandler` sends, in keywords that OpenAPI 3.0 and 3.1 share. */
export const REQUEST_PROBLEM: Described = {
  io: 'output',
  schema: { $ref: '#/$defs/RequestProblem' },
  definitions: {
    RequestProblem: {
      title: 'RequestProblem',
      type: 'object',
      properties: {
        type: text,
        title: text,
        status: { type: 'integer' },
        detail: text,
        errors: { type: 'array', items: issue },
      },
      required: ['type', 'title', 'status', 'detail', 'errors'],
    },
  },
};
