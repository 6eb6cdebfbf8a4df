import { cut } from '../../../errors/format';
import { fail } from '../../../engines/closures/fail';
import { Failure } from '../../../engines/async/pending/failure';
import { serverFault } from '../../../engines/async/pending/server-fault';
import { spellingOf } from './key';

// A database may compare keys more loosely than by their text: it can ignore case, pad a CHAR column,
// or return a DATE column as a Date. Its rows then match no key, which would look like "no rows".

const DAY = 86_400_000;

function partsOf(key: unknown): readonly unknown[] {
  return Array.isArray(key) ? key : [key];
}

/** A driver returns a day as midnight, either in the local time zone or in UTC. */
function dayAtMidnight(date: Date): string | undefined {
  const time = date.getTime();
  const local = time - date.getTimezoneOffset() * 60_000;
  const midnight = [time, local].find((candidate) => candidate % DAY === 0);
  return midnight === undefined ? undefined : new Date(midnight).toISOString().slice(0, 10);
}

function loosePart(part: unknown): unknown {
  if (typeof part === 'number' || part === null) return part;
  if (part instanceof Date) return dayAtMidnight(part) ?? part.toISOString().slice(0, 10);
  return spellingOf(String(spellingOf(part)).trim().toLowerCase());
}

/** Equal for keys that differ only by case, by outer spaces, or as a Date for the same day. */
function looseForm(key: unknown): unknown {
  return Array.isArray(key) ? JSON.stringify(key.map(loosePart)) : loosePart(key);
}

/** One digit per key part: `0` for a non-Date, `1` for a Date at midnight, `2` for any other Date. */
function dateKinds(key: unknown): string {
  return partsOf(key)
    .map((part) => (part instanceof Date ? (dayAtMidnight(part) ? 1 : 2) : 0))
    .join('');
}

/** Two different times on the same day are distinct keys, not two spellings of that day. */
function areOtherTimes(key: unknown, other: unknown): boolean {
  const others = partsOf(other);
  return partsOf(key).some((part, index) => {
    const twin = others[index];
    if (!(part instanceof Date && twin instanceof Date) || +part === +twin) return false;
    return !dayAtMidnight(part) || !dayAtMidnight(twin);
  });
}

/** Returns a function that searches `rowKeys` for another spelling of a key. */
export function nearKeyFinder(rowKeys: readonly unknown[]): (key: unknown) => unknown {
  const byForm = new Map<unknown, unknown[]>();
  for (const rowKey of rowKeys) {
    const form = looseForm(rowKey);
    const alike = byForm.get(form);
    if (!alike) byForm.set(form, [rowKey]);
    // One of each kind is enough, and keeps the search short where many rows share a day.
    else if (alike.every((known) => dateKinds(known) !== dateKinds(rowKey))) alike.push(rowKey);
  }
  return (key) => byForm.get(looseForm(key))?.find((rowKey) => !areOtherTimes(key, rowKey));
}

function shown(key: unknown): string {
  if (Array.isArray(key)) return `[${key.map(shown).join(', ')}]`;
  if (key instanceof Date) return `the Date ${key.toISOString()}`;
  return key === null ? 'null' : JSON.stringify(cut(String(spellingOf(key)), 100));
}

/** The outcome of a key that has no result, although `fetch` returned one for `rowKey`. */
export function nearKeyFailure(key: unknown, rowKey: unknown): Failure {
  return new Failure((state) => {
    const [asked, found] = state.redact
      ? ['this key', 'another spelling of it']
      : [shown(key), shown(rowKey)];
    const text = `the loader has no result for ${asked}, but has one for ${found}; convert the key or the row's key so that they match`;
    return fail(state, 'ambiguous', text, serverFault());
  });
}
