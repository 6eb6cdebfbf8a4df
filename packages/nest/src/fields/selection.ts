import type { ExecutionContext } from '@nestjs/common';
import { MappingError, type AnyStep } from '@remold/core';
import {
  oversizedSelection,
  withoutSelection as withoutParameters,
  type PreparedMapper,
  type RouteMapper,
} from '@remold/http';
import type { PendingMapping } from '../async/pending-mapping';
import { refuseArgument } from '../request/bad-request';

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

/** The mapper for this HTTP request. It refuses a bad `?fields=` or `?include=` as `refuseArgument` does. */
export function chooseMapper(
  routeMapper: RouteMapper,
  readsQuery: boolean,
  host: ExecutionContext,
): PreparedMapper | PendingMapping {
  const request = requestOf(host);
  try {
    // On Express 5, each read of `query` parses it again.
    const prepared = routeMapper.select(readsQuery ? request.query : undefined);
    request[CHOICE] = { mapper: prepared.step, readsQuery };
    return prepared;
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return refuseArgument(error, { type: 'query' }, host);
  }
}

/** Refuses the request if its response failed because the client selected too many records. */
export function refuseTooManyRecords(
  failure: unknown,
  host: ExecutionContext,
): PendingMapping | undefined {
  const error = choiceOf(host)?.readsQuery && oversizedSelection(failure, requestOf(host).query);
  return error ? refuseArgument(error, { type: 'query' }, host) : undefined;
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
