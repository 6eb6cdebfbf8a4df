import { applyDecorators } from '@nestjs/common';
import { ApiHeader, ApiResponse, getSchemaPath } from '@nestjs/swagger';
import { each, either, integer, mapper, oneOf, optional, string } from '@remold/core';
import { annotate, toJsonSchema } from '@remold/core/contract';

const reasons = {
  400: 'A bad value, an unknown key or a forbidden field. `errors` lists every issue.',
  401: '`X-Viewer` is not the id of a member.',
  403: 'This viewer may not do that.',
  404: 'There is no such member or team.',
  409: 'The email is taken.',
  413: 'The upload is too large to receive.',
  500: 'The stored data could not be mapped.',
};

const failure = { statusCode: integer, error: optional(string), message: string };

const issue = {
  in: oneOf(['body', 'query', 'params']),
  code: string,
  reason: string,
  params: annotate((params: object) => params, { type: 'object', example: { min: 8 } }),
  path: each(either(string, integer)),
  message: string,
};

const toFailure = mapper(failure);

// A body that is not JSON is refused before any mapper runs: one message, and no `errors`.
const toBadRequest = mapper({
  ...failure,
  message: either(each(string), string),
  errors: optional(each(issue)),
});

/** The components that `ApiErrors` refers to, so that a generated client has one type for each. */
export const errorSchemas = {
  BadRequest: toJsonSchema(toBadRequest, { target: 'openapi-3.0' }),
  Failure: toJsonSchema(toFailure, { target: 'openapi-3.0' }),
};

/** Documents the error statuses of a route. */
export function ApiErrors(...statuses: (keyof typeof reasons)[]): MethodDecorator & ClassDecorator {
  return applyDecorators(
    ...statuses.map((status) =>
      ApiResponse({
        status,
        description: reasons[status],
        schema: { $ref: getSchemaPath(status === 400 ? 'BadRequest' : 'Failure') },
      }),
    ),
  );
}

/** Documents what all routes share: the header `X-Viewer`, and the errors that any can give. */
export function ApiViewer(): ClassDecorator {
  return applyDecorators(
    ApiHeader({
      name: 'X-Viewer',
      required: false,
      schema: { type: 'integer', example: 1 },
      description: 'The id of the member who asks: 1 is the admin. Without it, a guest.',
    }),
    ApiErrors(401, 500),
  );
}
