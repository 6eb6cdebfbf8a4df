import type { Mapper } from '@remold/core';
import { waits } from '@remold/core/adapter';
import { CannotRun } from '../terminal/exit';

/** How long the process may take to end by itself. */
const GRACE_MS = 200;

function exitOnceFlushed(): void {
  const flushed = [process.stdout, process.stderr].map(
    (stream) => new Promise((resolve) => stream.on('error', resolve).write('', resolve)),
  );
  void Promise.all(flushed).then(() => process.exit());
}

/** Does a command's work, and sees to it that a mapper which waits ends the process neither early nor never. */
export async function runMapper<Result>(
  mapper: Mapper<unknown>,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!waits(mapper)) return work();
  const stalled = new Promise<never>((_, reject) => {
    process.once('beforeExit', () =>
      reject(new CannotRun('the mapper waits for a promise that never settles')),
    );
  });
  try {
    return await Promise.race([work(), stalled]);
  } finally {
    // A loader's pool of connections would keep the process alive.
    setTimeout(exitOnceFlushed, GRACE_MS).unref();
  }
}
