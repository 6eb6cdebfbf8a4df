import { mapper, MappingError, narrow, type AnyStep } from '@remold/core';
import { clientIssues } from '@remold/core/adapter';
import { isSelectionName, selectionIn } from '../request/selection-parameters';

/** Limits on what a client's `?fields=` and `?include=` may cost. */
export interface SelectionLimits {
  readonly maxDepth?: number;
  readonly maxRecords?: number;
}

/** Throws at set-up for a misspelt or invalid limit. */
export function checkLimits(limits: SelectionLimits): void {
  const stray = Object.keys(limits).find((name) => name !== 'maxDepth' && name !== 'maxRecords');
  if (stray !== undefined) {
    throw new TypeError(`The option fields accepts { maxDepth, maxRecords }, not "${stray}"`);
  }
  narrow(mapper({}), limits);
}

export function narrowByQuery(whole: AnyStep, query: unknown, limits: SelectionLimits): AnyStep {
  const { fields, include } = selectionIn(query);
  if (fields === undefined && include === undefined) return whole;
  return narrow(whole, { ...limits, fields, include });
}

/** The query without the two parameters, which a request mapper's `unknownKeys` would refuse. */
export function withoutSelection(query: unknown): unknown {
  if (!Object.keys(Object(query)).some(isSelectionName)) return query;
  return Object.fromEntries(Object.entries(query!).filter(([key]) => !isSelectionName(key)));
}

/** The client's error, if it selected too many records. Its path is the query parameter. */
export function oversizedSelection(failure: unknown, query: unknown): MappingError | undefined {
  const { cause } = Object(failure) as Error;
  if (!(cause instanceof MappingError)) return undefined;
  const selection = selectionIn(query);
  const parameter = (['include', 'fields'] as const).find((name) => selection[name] !== undefined);
  if (!parameter) return undefined;
  const issue = clientIssues(cause).find(({ params }) => 'maxRecords' in params);
  return issue && new MappingError([{ ...issue, path: [parameter], sourcePath: [parameter] }]);
}
