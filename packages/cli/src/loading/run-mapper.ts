import type { Mapper } from '@remold/core';
import { waits } from '@remold/core/adapter';
import { CannotRun } from '../terminal/exit';

/** How long to let the process exit by itself before forcing it. */
const GRACE_MS = 200;

function exitOnceFlushed(): void {
  const flushed = [process.stdout, process.stderr].map(
    (stream) => new Promise((resolve) => stream.on('error', resolve).write('', resolve)),
  );
  void Promise.all(flushed).then(() => process.exit());
}

/** With an async mapper, throws if a promise never settles, and forces an exit after `work`. */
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
    // A loader's connection pool would keep the process alive.
    setTimeout(exitOnceFlushed, GRACE_MS).unref();
  }
}
