import { getSystemErrorMap } from 'node:util';
import { CannotRun } from '../terminal/exit';

/** Says what the system refused, in plain words. Other errors stay as they are. */
export function fileError(error: unknown, doing: 'read' | 'write', path: string): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return reason ? new CannotRun(`cannot ${doing} ${path}: ${reason}`) : error;
}
