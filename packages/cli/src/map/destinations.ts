import { createWriteStream, fstatSync, openSync, statSync, type BigIntStats } from 'node:fs';
import type { Writable } from 'node:stream';
import { fileError } from '../files/file-error';
import { isFilePath } from '../records/read-records';
import { CannotRun } from '../terminal/exit';

const STDIN = 0;
const STDOUT = 1;

/** Device and inode, so that links to one file compare equal. `undefined` unless a regular file. */
function identityOf(file: string | number): string | undefined {
  let stats: BigIntStats;
  try {
    const options = { bigint: true } as const;
    stats = typeof file === 'number' ? fstatSync(file, options) : statSync(file, options);
  } catch {
    // The error is reported later, when the file is opened.
    return undefined;
  }
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Throws if the output or the rejects file would overwrite another file that the run uses. */
export function assertSeparateFiles(mapper: string, path?: string, rejects?: string): void {
  const input = identityOf(isFilePath(path) ? path : STDIN);
  const output = identityOf(STDOUT);
  if (input && input === output) {
    throw new CannotRun('standard output is the input file. Write to another file.');
  }
  const target = rejects && identityOf(rejects);
  const uses = { input, output, mapper: identityOf(mapper.replace(/#[^#/\\]*$/, '')) };
  for (const [use, identity] of Object.entries(uses)) {
    if (target && target === identity) {
      throw new CannotRun(`--rejects ${rejects} is the ${use} file. Name another file.`);
    }
  }
}

/** When redirected to a file, `process.stdout` ignores partial writes on a full disk. */
export function openOutput(): Writable {
  return identityOf(STDOUT)
    ? createWriteStream('', { fd: STDOUT, autoClose: false })
    : process.stdout;
}

export function openRejects(path: string): Writable {
  try {
    return createWriteStream(path, { fd: openSync(path, 'w') });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
