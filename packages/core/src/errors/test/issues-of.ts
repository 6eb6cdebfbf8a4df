import type { Issue, SafeResult } from '@remold/core';

interface Safe {
  safe(source: unknown): SafeResult<unknown>;
}

/** The outcome of a mapping that must fail. */
export function failureOf(
  map: Safe,
  source: unknown,
): { issues: readonly Issue[]; message: string; partial: unknown } {
  const result = map.safe(source);
  if (result.ok) throw new Error('The source was accepted');
  return { issues: result.error.issues, message: result.error.message, partial: result.partial };
}

/** Gives each issue as `[reason, params]`. */
export function reasonsOf(map: Safe, source: unknown): unknown[] {
  return failureOf(map, source).issues.map(({ reason, params }) => [reason, params]);
}

/** Gives each issue as `code path`, followed by `< sourcePath` where that differs. */
export function issuesOf(map: Safe, source: unknown): string[] {
  return failureOf(map, source).issues.map(({ code, path, sourcePath }) => {
    const [target, from] = [path.join('.'), sourcePath.join('.')];
    return [code, target, from !== target && `< ${from}`.trim()].filter(Boolean).join(' ');
  });
}
