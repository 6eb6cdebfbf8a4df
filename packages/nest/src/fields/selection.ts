import type { ExecutionContext } from '@nestjs/common';
import { MappingError, type AnyStep } from '@remold/core';
import {
  oversizedSelection,
  withoutSelection as withoutParameters,
  type PreparedMapper,
  type RouteMapper,
} from '@remold/http';
import { badArgument } from '../request/bad-request';

/** Holds the choice on the request. Shared by the ESM and CommonJS copies. */
const CHOICE = Symbol.for('remold.nest.choice');

interface Choice {
  readonly mapper: AnyStep;
  readonly readsQuery: boolean;
}

interface SelectingRequest {
  readonly query?: unknown;
  [CHOICE]?: Choice;
}

const requestOf = (host: ExecutionContext): SelectingRequest => host.switchToHttp().getRequest();

/** The mapper for this HTTP request. It throws a 400 for a bad `?fields=` or `?include=`. */
export function chooseMapper(
  routeMapper: RouteMapper,
  readsQuery: boolean,
  host: ExecutionContext,
): PreparedMapper {
  const request = requestOf(host);
  try {
    // On Express 5, each read of `query` parses it again.
    const prepared = routeMapper.select(readsQuery ? request.query : undefined);
    request[CHOICE] = { mapper: prepared.step, readsQuery };
    return prepared;
  } catch (error) {
    throw error instanceof MappingError ? badArgument(error, { type: 'query' }, host) : error;
  }
}

/** The 400 for a response that failed because the client selected too many records. */
export function tooManyRecords(failure: unknown, host: ExecutionContext): Error | undefined {
  const error = choiceOf(host)?.readsQuery && oversizedSelection(failure, requestOf(host).query);
  return error ? badArgument(error, { type: 'query' }, host) : undefined;
}

function choiceOf(host: ExecutionContext): Choice | undefined {
  return host.getType() === 'http' ? requestOf(host)[CHOICE] : undefined;
}

export function chosenMapper(host: ExecutionContext): AnyStep | undefined {
  return choiceOf(host)?.mapper;
}

/** The query without the keys that `fields: true` has read, which `unknownKeys` would refuse. */
export function withoutSelection(query: unknown, host: ExecutionContext): unknown {
  return choiceOf(host)?.readsQuery ? withoutParameters(query) : query;
}
