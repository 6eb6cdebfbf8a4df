import { getSystemErrorMap } from 'node:util';
import { CannotRun } from '../terminal/exit';

/** Turns a system error into a readable `CannotRun`. Other errors are returned unchanged. */
export function fileError(error: unknown, doing: 'read' | 'write', path: string): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return reason ? new CannotRun(`cannot ${doing} ${path}: ${reason}`) : error;
}
