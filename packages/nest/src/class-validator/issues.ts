import type { Issue, IssueCode } from '@remold/core';
import { ValidationTypes, type ValidationError } from 'class-validator';

type Path = Issue['path'];

function codeOf(constraint: string, value: unknown): IssueCode {
  if (constraint === ValidationTypes.WHITELIST) return 'unknown_key';
  return value === undefined ? 'missing' : 'invalid_value';
}

/** class-validator writes an index as text, and has no property in an error about a whole object. */
function pathOf({ property, target }: ValidationError, parent: Path): Path {
  if (property === undefined) return parent;
  const isIndex = Array.isArray(target) || target instanceof Set;
  return [...parent, isIndex ? Number(property) : property];
}

/** One issue for each failed constraint. */
export function issuesOf(errors: readonly ValidationError[], parent: Path = []): Issue[] {
  return errors.flatMap((error) => {
    const path = pathOf(error, parent);
    const own = Object.entries(error.constraints ?? {}).map(([constraint, message]) => ({
      code: codeOf(constraint, error.value),
      reason: constraint,
      params: { constraint },
      path,
      sourcePath: path,
      message,
    }));
    return [...own, ...issuesOf(error.children ?? [], path)];
  });
}

export function notAnObject(value: unknown): Issue {
  const kind = Array.isArray(value) ? 'an array' : `a ${typeof value}`;
  return {
    code: 'invalid_type',
    params: { expected: 'object' },
    path: [],
    sourcePath: [],
    message: `expected an object, got ${value === null ? 'null' : kind}`,
  };
}

/** The mapper's author is at fault, so a request gets a 500, and no `fallback` hides it. */
export function notAwaited(message: string): Issue & { readonly isServerFault: true } {
  return { code: 'async_step', path: [], sourcePath: [], message, isServerFault: true };
}
