import { mapper, MappingError, narrow, type AnyStep } from '@remold/core';
import { clientIssues } from '@remold/core/adapter';

/** Limits on what a client's `?fields=` and `?include=` may cost. */
export interface SelectionLimits {
  readonly maxDepth?: number;
  readonly maxRecords?: number;
}

const PARAMETERS: readonly string[] = ['fields', 'include'];

/** Throws at set-up for a misspelt or invalid limit. */
export function checkLimits(limits: SelectionLimits): void {
  const stray = Object.keys(limits).find((name) => name !== 'maxDepth' && name !== 'maxRecords');
  if (stray !== undefined) {
    throw new TypeError(`The option fields accepts { maxDepth, maxRecords }, not "${stray}"`);
  }
  narrow(mapper({}), limits);
}

export function narrowByQuery(whole: AnyStep, query: unknown, limits: SelectionLimits): AnyStep {
  const { fields, include } = Object(query) as { fields?: string; include?: string };
  if (fields === undefined && include === undefined) return whole;
  return narrow(whole, { ...limits, fields, include });
}

/** The query without the two parameters, which a request mapper's `unknownKeys` would refuse. */
export function withoutSelection(query: unknown): unknown {
  if (!PARAMETERS.some((name) => name in Object(query))) return query;
  return Object.fromEntries(Object.entries(query!).filter(([key]) => !PARAMETERS.includes(key)));
}

/** The client's error, if it selected too many records. Its path is the query parameter. */
export function oversizedSelection(failure: unknown, query: unknown): MappingError | undefined {
  const { cause } = Object(failure) as Error;
  const parameter = ['include', 'fields'].find((name) => Object(query)[name] !== undefined);
  if (!(cause instanceof MappingError) || !parameter) return undefined;
  const issue = clientIssues(cause).find(({ params }) => 'maxRecords' in params);
  return issue && new MappingError([{ ...issue, path: [parameter], sourcePath: [parameter] }]);
}
