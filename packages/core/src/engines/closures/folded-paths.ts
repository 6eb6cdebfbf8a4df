import type { Finding, Key } from '../../errors/issue';
import type { State } from '../../plan/run';

// Each level of nesting copies a finding's paths to prepend its key, which is slow for deep data. So
// a `lazy` step folds the tail of a long path into one element, and the outermost one unfolds it.
// Until then, only the first `KEYS_KEPT` keys may be read directly.

/** The last element of a folded path. */
interface Fold {
  readonly keys: readonly Key[];
  readonly length: number;
}

const KEYS_KEPT = 4;

function foldIn(path: readonly Key[]): Fold | undefined {
  const last: unknown = path.at(-1);
  return typeof last === 'object' ? (last as Fold) : undefined;
}

export function lengthOf(path: readonly Key[]): number {
  return path.length - 1 + (foldIn(path)?.length ?? 1);
}

export function* keysOf(path: readonly Key[]): Generator<Key, void, undefined> {
  for (let fold; (fold = foldIn(path)); path = fold.keys) yield* path.slice(0, -1);
  yield* path;
}

export function isFolded({ path, sourcePath }: Finding): boolean {
  return !!(foldIn(path) ?? foldIn(sourcePath));
}

function folded(path: readonly Key[]): readonly Key[] {
  if (path.length < 4 * KEYS_KEPT) return path;
  const keys = path.slice(KEYS_KEPT);
  const fold: Fold = { keys, length: lengthOf(keys) };
  return [...path.slice(0, KEYS_KEPT), fold as never];
}

function unfolded(path: readonly Key[]): readonly Key[] {
  return foldIn(path) ? [...keysOf(path)] : path;
}

/** Called as the findings from index `mark` on leave a `lazy` step. */
export function foldPaths(state: State, mark: number, isOutermost: boolean): void {
  const change = isOutermost ? unfolded : folded;
  for (const finding of state.findings.slice(mark)) {
    finding.path = change(finding.path);
    finding.sourcePath = change(finding.sourcePath);
  }
}
