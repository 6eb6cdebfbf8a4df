import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const home = fileURLToPath(new URL('../..', import.meta.url));

// Nx sets it, and beside NO_COLOR it makes Node write a warning to standard error.
delete process.env.FORCE_COLOR;
// The command opens no connection, and reading certificates would be a third of its start-up time.
delete process.env.NODE_EXTRA_CA_CERTS;

/** The built command. */
export const BIN = process.env.REMOLD_BIN ?? join(home, 'bin/remold.js');

/** A folder with these files, from which `@remold/core` resolves. Objects are written as JSON. */
export function project(files: Record<string, string | Uint8Array | object> = {}) {
  mkdirSync(join(home, 'tmp'), { recursive: true });
  // Or the workspace's paths would lead to the core's source.
  writeFileSync(join(home, 'tmp/tsconfig.json'), '{}');
  const folder = mkdtempSync(join(home, 'tmp/project-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  const write = (name: string, content: string | Uint8Array | object) => {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  return {
    folder,
    write,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    remold(args: string[], input?: string | Uint8Array) {
      const options = { cwd: folder, input, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
      return { status, stdout, stderr };
    },
  };
}
