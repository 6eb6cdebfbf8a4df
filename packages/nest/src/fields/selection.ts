import type { ExecutionContext } from '@nestjs/common';
import { MappingError, narrow, type AnyStep } from '@remold/core';
import { badArgument } from '../request/bad-request';

/** Holds the choice on the request. Shared by the ESM and CommonJS copies. */
const CHOICE = Symbol.for('remold.nest.choice');

interface Choice {
  readonly mapper: AnyStep;
  /** The route has `fields: true`. */
  readonly readsQuery: boolean;
}

interface SelectingRequest {
  readonly query?: { readonly fields?: unknown; readonly include?: unknown };
  [CHOICE]?: Choice;
}

const requestOf = (host: ExecutionContext): SelectingRequest => host.switchToHttp().getRequest();

function narrowByQuery(mapper: AnyStep, host: ExecutionContext): AnyStep {
  const { fields, include } = requestOf(host).query ?? {};
  if (fields === undefined && include === undefined) return mapper;
  try {
    return narrow(mapper, { fields, include });
  } catch (error) {
    throw error instanceof MappingError ? badArgument(error, { type: 'query' }, host) : error;
  }
}

/** The mapper for this HTTP request. It throws a 400 for a bad `?fields=` or `?include=`. */
export function chooseMapper(whole: AnyStep, readsQuery: boolean, host: ExecutionContext): AnyStep {
  const mapper = readsQuery ? narrowByQuery(whole, host) : whole;
  requestOf(host)[CHOICE] = { mapper, readsQuery };
  return mapper;
}

function choiceOf(host: ExecutionContext): Choice | undefined {
  return host.getType() === 'http' ? requestOf(host)[CHOICE] : undefined;
}

export function chosenMapper(host: ExecutionContext): AnyStep | undefined {
  return choiceOf(host)?.mapper;
}

/** The query without the keys that `fields: true` has read, which `unknownKeys` would refuse. */
export function withoutSelection(query: unknown, host: ExecutionContext): unknown {
  if (!choiceOf(host)?.readsQuery || typeof query !== 'object' || query === null) return query;
  return Object.fromEntries(
    Object.entries(query).filter(([key]) => key !== 'fields' && key !== 'include'),
  );
}
