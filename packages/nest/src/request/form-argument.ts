import { isDeepStrictEqual } from 'node:util';
import type { ArgumentMetadata, ExecutionContext } from '@nestjs/common';
import type { AnyStep } from '@remold/core';
import { sentQuery, type QuerySource, type SentQuery } from '@remold/http';
import { withoutSelection } from '../fields/selection';
import { readRequest, type HttpRequest } from './read-request';

export interface FormArgument extends SentQuery {
  readonly input: unknown;
  readonly key?: string | undefined;
}

/** Whether a pipe was passed what is in the request, rather than the result of an earlier pipe. */
export function isAsSent(
  value: unknown,
  { type, data: key }: ArgumentMetadata,
  host: ExecutionContext,
): boolean {
  const request = host.switchToHttp().getRequest<HttpRequest>();
  const whole = Object(type === 'query' ? request.query : request.body);
  return isDeepStrictEqual(value, key ? whole[key] : whole);
}

/**
 * The query or form that an argument is read from. An argument for one key needs all of it, as the
 * key `ids` may be sent as `ids[]`. Without a `host`, only `value` is known.
 */
export function formArgument(
  value: unknown,
  { type, data }: ArgumentMetadata,
  step: AnyStep,
  host: ExecutionContext | undefined,
): FormArgument {
  const key = typeof data === 'string' && data ? data : undefined;
  if (!host) return { input: key ? { [key]: value } : value, key };

  const request = host.switchToHttp().getRequest<HttpRequest & QuerySource>();
  if (type !== 'query') {
    return { input: key ? readRequest(request, { in: 'body', step }).value : value, key };
  }
  const query = key ? request.query : value;
  const { sent, isTruncated } = sentQuery(request, query);
  return key
    ? { input: query, key, sent, isTruncated }
    : { input: query, sent: withoutSelection(sent, host), isTruncated };
}
