import { HttpException } from '@nestjs/common';
import { isHttpError } from '@remold/http';

/** An error of `@fastify/error`. Without a status of its own it has 500, and its text is not for clients. */
function isFastifyError(error: unknown): boolean {
  if (!(error instanceof Error) || error.name !== 'FastifyError') return false;
  const { statusCode } = error as { statusCode?: unknown };
  return typeof statusCode === 'number' && statusCode !== 500;
}

/** Whether this is an HTTP exception of Nest, or of a platform that Nest runs on. */
export function isNestException(error: unknown): boolean {
  return error instanceof HttpException || isHttpError(error) || isFastifyError(error);
}
