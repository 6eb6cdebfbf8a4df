import { describe } from '../../errors/format';
import type { IssueCode } from '../../errors/issue';
import type { Loader } from '../../plan/waiting';
import { foreignText } from '../../runtime/attempt';
import { fail } from '../../runtime/fail';
import { isList } from '../../runtime/list';
import { abandon, isThenable, tagOf } from '../../runtime/promise';
import { Failure } from '../../waiting/failure';
import { idOf, type KeyId } from './key';

function loaderFault(code: IssueCode, text: string): Failure {
  return new Failure((state) => fail(state, code, text, { isServerFault: true }));
}

/** Whatever `fetch` threw is `step_failed`, even a `MappingError`: its paths are not those of this source. */
export function fetchFailure(cause: unknown): Failure {
  const general = 'the loader failed';
  const message = typeof cause === 'string' ? cause : cause instanceof Error && cause.message;
  return new Failure((state) =>
    fail(state, 'step_failed', foreignText(state, message || general, general), {
      cause,
      isServerFault: true,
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

/** What `fetch` gave, by key; or the one failure that all its keys get. */
export function resultsByKey(
  { keyOf, groups }: Loader,
  fetched: unknown,
): Map<KeyId, unknown> | Failure {
  const results = new Map<KeyId, unknown>();
  if (tagOf(fetched) === 'Map') {
    for (const [key, value] of fetched as Map<unknown, unknown>) {
      const id = idOf(key);
      if (id !== undefined) addOnly(results, id, value);
    }
    return results;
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
    if (!groups) addOnly(results, id, row);
    else if (results.has(id)) (results.get(id) as unknown[]).push(row);
    else results.set(id, [row]);
  }
  return results;
}
