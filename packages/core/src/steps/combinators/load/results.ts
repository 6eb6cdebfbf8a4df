import { describe } from '../../../errors/format';
import type { IssueCode } from '../../../errors/issue';
import type { Loader } from '../../../plan/async';
import { foreignText } from '../../../engines/closures/attempt';
import { fail } from '../../../engines/closures/fail';
import { isList } from '../../../engines/closures/list';
import { abandon, isThenable, tagOf } from '../../../engines/closures/promise';
import { Failure } from '../../../engines/async/pending/failure';
import { NO_RESULT } from '../../../engines/async/pending/no-result';
import { serverFault } from '../../../engines/async/pending/server-fault';
import { idOf, type KeyId } from './key';
import { nearKeyFailure, nearKeyFinder } from './near-keys';

export const SEND_AGAIN = /* @__PURE__ */ Symbol('send again');

interface Results {
  readonly byId: Map<KeyId, unknown>;
  /** The key of each result, as `fetch` returned it. */
  readonly keys: unknown[];
}

function loaderFault(code: IssueCode, text: string): Failure {
  return new Failure((state) => fail(state, code, text, serverFault()));
}

/** Any error from `fetch` is `step_failed`, even a `MappingError`, whose paths refer to other data. */
export function fetchFailure(cause: unknown): Failure {
  const general = 'the loader failed';
  const message = typeof cause === 'string' ? cause : cause instanceof Error && cause.message;
  return new Failure((state) =>
    fail(state, 'step_failed', foreignText(state, message || general, general), {
      cause,
      ...serverFault(),
    }),
  );
}

function addOnly(results: Map<KeyId, unknown>, id: KeyId, value: unknown): void {
  if (results.has(id)) {
    value = loaderFault('ambiguous', 'the loader gave two results for this key');
  } else if (value instanceof Error) {
    value = fetchFailure(value);
  } else if (isThenable(value)) {
    abandon(value);
    value = loaderFault('step_failed', 'the loader gave a promise for this key; await it in fetch');
  }
  results.set(id, value);
}

/** Indexes the results of `fetch` by key, or returns one failure for the whole batch. */
function resultsByKey({ keyOf, groups }: Loader, fetched: unknown): Results | Failure {
  const results = new Map<KeyId, unknown>();
  const keys: unknown[] = [];
  if (tagOf(fetched) === 'Map') {
    for (const [key, value] of fetched as Map<unknown, unknown>) {
      const id = idOf(key);
      if (id === undefined) continue;
      addOnly(results, id, value);
      if (value != null) keys.push(key);
    }
    return { byId: results, keys };
  }
  if (!isList(fetched))
    return loaderFault(
      'step_failed',
      `the loader must give a Map or rows, but gave ${describe(fetched, true)}`,
    );
  if (!keyOf)
    return loaderFault(
      'step_failed',
      'the loader gave a list, which is never matched by position; give a Map, or set by or groupBy',
    );

  for (const row of fetched) {
    const key = row == null ? null : keyOf(row);
    if (key === null) continue;
    const id = idOf(key);
    if (id === undefined)
      return loaderFault(
        'step_failed',
        `a row of the loader has ${describe(key, true)} where ${groups ? 'groupBy' : 'by'} looks for its key`,
      );
    const known = results.get(id);
    if (known === undefined) keys.push(key);
    if (!groups) addOnly(results, id, row);
    else if (known) (known as unknown[]).push(row);
    else results.set(id, [row]);
  }
  return { byId: results, keys };
}

/** The outcome of each requested key, or one failure for the whole batch. */
export function outcomesFor(
  loader: Loader,
  fetched: unknown,
  keys: readonly unknown[],
  ids: readonly KeyId[],
): unknown[] | Failure {
  const results = resultsByKey(loader, fetched);
  if (results instanceof Failure) return results;
  let findNear: ((key: unknown) => unknown) | undefined;
  let asked: Set<KeyId | undefined> | undefined;
  const areNumbers = [keys, results.keys].every((all) => all.every(Number.isFinite));

  return ids.map((id, index) => {
    const result = results.byId.get(id);
    if (result !== undefined) return result;
    const key = keys[index];
    const near = areNumbers ? undefined : (findNear ??= nearKeyFinder(results.keys))(key);
    if (near === undefined) return loader.groups ? [] : NO_RESULT;
    // The row matches another key in this batch. Only a fetch without that key shows whether the
    // database treats the two as equal.
    return (asked ??= new Set(ids)).has(idOf(near)) ? SEND_AGAIN : nearKeyFailure(key, near);
  });
}
