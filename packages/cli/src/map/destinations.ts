import { createWriteStream, fstatSync, openSync, statSync, type BigIntStats } from 'node:fs';
import type { Writable } from 'node:stream';
import { fileError } from '../files/file-error';
import { isFilePath } from '../records/read-records';
import { CannotRun } from '../terminal/exit';

const STDIN = 0;
const STDOUT = 1;

/** The same for every name and link of a regular file. */
function identityOf(file: string | number): string | undefined {
  let stats: BigIntStats;
  try {
    const options = { bigint: true } as const;
    stats = typeof file === 'number' ? fstatSync(file, options) : statSync(file, options);
  } catch {
    // Whatever opens the file reports the cause.
    return undefined;
  }
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Refuses to write over a file that the run also uses for something else. */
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

/** On a file, `process.stdout` overlooks a write that a full disk cuts short. */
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
