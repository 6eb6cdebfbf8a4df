import type { Key } from '../errors/issue';

/** A path up to its first `[*]`, with the rest in `items`. No keys means the whole source. */
export interface Path {
  readonly keys: readonly Key[];
  readonly omitsMissing?: boolean;
  readonly omitsNull?: boolean;
  readonly items?: Path;
}

export function isWholeSource(path: Path): boolean {
  return !path.keys.length && !path.items;
}

/** Converts a path inside the value that was read at `path` to a path from the root of the source. */
export function sourcePathOf(path: Path, inner: readonly Key[]): Key[] {
  const [index, ...rest] = inner;
  return path.items && typeof index === 'number'
    ? [...path.keys, index, ...sourcePathOf(path.items, rest)]
    : [...path.keys, ...inner];
}
