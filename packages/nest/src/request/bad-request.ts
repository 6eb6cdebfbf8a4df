import { BadRequestException, type ArgumentMetadata } from '@nestjs/common';
import type { MappingError, SafeResult } from '@remold/core';
import { clientIssues } from '@remold/core/adapter';

function badRequest(error: MappingError, { type, data: key }: ArgumentMetadata): Error {
  // `@Query('page')` hands over one value, which the client knows by that key.
  const prefix = type !== 'custom' && typeof key === 'string' && key ? [key] : [];
  const errors = clientIssues(error).map((issue) => ({
    in: type === 'param' ? 'params' : type,
    ...issue,
    path: [...prefix, ...issue.path],
  }));
  const message = errors.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  return new BadRequestException(
    { statusCode: 400, error: 'Bad Request', message, errors },
    { cause: error },
  );
}

/** The mapped argument. For a bad one, it throws a 400 or what `exceptionFactory` makes. */
export function valueOrThrow(
  result: SafeResult<unknown>,
  argument: ArgumentMetadata,
  exceptionFactory?: (error: MappingError) => unknown,
): unknown {
  if (result.ok) return result.value;
  throw exceptionFactory ? exceptionFactory(result.error) : badRequest(result.error, argument);
}
