import { BadRequestException, type ArgumentMetadata, type ExecutionContext } from '@nestjs/common';
import type { MappingError, SafeResult } from '@remold/core';
import { clientIssues, reword } from '@remold/core/adapter';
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
  return issues.map((issue) => reword(issue, (copy) => settings.message?.(copy as RequestIssue, request, host)));
}

export function badArgument(
  error: MappingError,
  argument: RequestArgument,
  host: ExecutionContext | undefined,
): Error {
  const errors = withAppMessages(issuesOf(error, argument), host);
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
  argument: RequestArgument,
  host: ExecutionContext | undefined,
  exceptionFactory?: (error: MappingError) => unknown,
): unknown {
  if (result.ok) return result.value;
  if (exceptionFactory) throw exceptionFactory(result.error);
  throw badArgument(result.error, argument, host);
}
