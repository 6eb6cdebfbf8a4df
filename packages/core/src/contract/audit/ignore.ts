function patternOf(glob: string): string {
  return glob.replace(/\*\*\.|\[\*\]|\*|[^\w\s]/g, (part) => {
    if (part === '**.') return '(?:.*\\.)?';
    if (part === '*') return '[^.[]*';
    return part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  });
}

/** Whether a path is one of `globs`, or lies under one. `*` is any part of a key, and `**.` any parents. */
export function ignoring(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => new RegExp(`^${patternOf(glob)}(?:$|[.[])`));
  return (path) => patterns.some((pattern) => pattern.test(path));
}
