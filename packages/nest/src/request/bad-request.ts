import { BadRequestException, type ArgumentMetadata, type ExecutionContext } from '@nestjs/common';
import { MappingError } from '@remold/core';
import { clientIssues, reword } from '@remold/core/adapter';
import { PendingMapping } from '../async/pending-mapping';
import { settingsOf } from '../module/settings';
import { clientRequestOf } from './client-request';
import type { RequestIssue } from './request-issue';

/** Nest has no type of argument for headers. */
export interface RequestArgument extends ArgumentMetadata {
  readonly isHeader?: boolean;
}

function partOf({ type, isHeader }: RequestArgument): RequestIssue<'headers'>['in'] {
  if (isHeader) return 'headers';
  return type === 'param' ? 'params' : type;
}

function issuesOf(error: MappingError, argument: RequestArgument): RequestIssue<'headers'>[] {
  const part = partOf(argument);
  const key = argument.data;
  // `@Query('page')` hands over one value, which the client knows by that key.
  const prefix = part !== 'custom' && typeof key === 'string' && key ? [key] : [];
  return clientIssues(error).map((issue) => ({
    in: part,
    ...issue,
    path: [...prefix, ...issue.path],
  }));
}

function withAppMessages(
  issues: RequestIssue<'headers'>[],
  host: ExecutionContext | undefined,
): RequestIssue<'headers'>[] {
  const settings = host && settingsOf(host);
  if (!host || !settings?.message) return issues;
  const request = clientRequestOf(host);
  return issues.map((issue) =>
    reword(issue, (copy) => settings.message?.(copy as RequestIssue, request, host)),
  );
}

function badRequest(errors: RequestIssue<'headers'>[], cause: MappingError): Error {
  const message = errors.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  return new BadRequestException(
    { statusCode: 400, error: 'Bad Request', message, errors },
    { cause },
  );
}

/**
 * Throws what the parameter's factory or the app's makes, or else the 400. If the factory is async, it
 * returns a mapping that rejects instead.
 */
export function refuseArgument(
  error: MappingError,
  argument: RequestArgument,
  host: ExecutionContext | undefined,
  ownFactory?: (error: MappingError) => unknown,
): PendingMapping {
  const issues = (): RequestIssue<'headers'>[] => withAppMessages(issuesOf(error, argument), host);
  const raise = (exception: unknown): never => {
    throw exception ?? badRequest(issues(), error);
  };
  const exception = ownFactory
    ? ownFactory(error)
    : host && settingsOf(host).exceptionFactory?.(issues(), host);
  return exception instanceof Promise
    ? new PendingMapping(exception.then(raise), () => undefined)
    : raise(exception);
}

/** Whether a handler threw the error with which `findPage` refuses a client's query. */
export function isQueryError(error: unknown): error is MappingError {
  return error instanceof MappingError && error.name === 'QueryError';
}
