import { BATCH_ISSUE_LIMIT } from '../errors/issue';
import type { MappingError } from '../errors/mapping-error';
import { createState, FAILED, isFailed, type Run, type State } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { failExpecting, placeUnder, toError, toResult } from '../engines/closures/fail';
import { mapList } from '../engines/closures/list';
import { isObject } from '../engines/closures/property';
import type { BatchResult, SafeResult, StreamOptions } from '../types/mapper';

/** Rejects strings too: they are iterable, but never meant as a list of records. */
export function iterableOf(items: unknown): Iterable<unknown> {
  if (isObject(items) && Symbol.iterator in items) return items as Iterable<unknown>;
  const state = { ...createState(), redact: true };
  failExpecting(state, 'a list', items);
  throw toError(state);
}

/** Wraps an iterator so that `mapList` closes it on an early stop, instead of caching it for other rules. */
export function listOf(items: unknown): Iterable<unknown> {
  if (Array.isArray(items)) return items;
  const iterator = iterableOf(items)[Symbol.iterator]();
  return { [Symbol.iterator]: () => iterator };
}

export function safe(source: unknown, run: Run, context: unknown): SafeResult<unknown> {
  const state = createState(context);
  return toResult(attempt(run, source, state), state);
}

export function many(items: unknown, run: Run, context: unknown): unknown[] {
  const state = createState(context);
  const results = mapList(listOf(items), state, run, true);
  if (results === FAILED) throw toError(state);
  return results as unknown[];
}

/**
 * The error for a bad item; `issuesBefore` counts the issues of earlier items. It has no stack
 * trace, which would be the same for every item and costs more than mapping ten of them.
 */
export function toItemError(state: State, issuesBefore: number): MappingError {
  if (issuesBefore >= BATCH_ISSUE_LIMIT) state.findings.length = 1;
  const limit = (Error as { stackTraceLimit?: number }).stackTraceLimit;
  if (limit) Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return toError(state);
  } finally {
    if (limit) Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

export function batch(items: unknown, run: Run, context?: unknown): BatchResult<unknown> {
  const data: unknown[] = [];
  const errors: BatchResult<unknown>['errors'] = [];
  let state = createState(context);
  let issues = 0;
  for (const item of iterableOf(items)) {
    const value = attempt(run, item, state);
    if (isFailed(value)) {
      errors.push({ index: errors.length + data.length, item, error: toItemError(state, issues) });
      issues += state.findings.length;
      state = createState(context);
    } else data.push(value);
  }
  return { data, errors };
}

type Items = Iterable<unknown> | AsyncIterable<unknown>;

/** Maps several lists as one stream. Each list is paired with the function that maps its items. */
export async function* streamRuns(
  lists: Iterable<[Items, Run]> | AsyncIterable<[Items, Run]>,
  context: unknown,
  { onError, signal }: StreamOptions<unknown> = {},
): AsyncGenerator<unknown, void, undefined> {
  let index = 0;
  for await (const [items, run] of lists) {
    for await (const item of isObject(items) && Symbol.asyncIterator in items
      ? items
      : iterableOf(items)) {
      signal?.throwIfAborted();
      const state = createState(context);
      const value = attempt(run, item, state);
      if (value !== FAILED) yield value;
      else if (onError) await onError({ index, item, error: toError(state) });
      else {
        placeUnder(state, 0, index);
        throw toError(state);
      }
      index++;
    }
  }
}
