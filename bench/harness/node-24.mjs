import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';

/**
 * The path of a Node 24, or nothing if it cannot be had. npm keeps the `node` package in its own
 * cache, since as a dependency it would replace `node` in every script.
 */
export function findNode24() {
  const { status, stdout } = spawnSync(
    `npm exec --yes --prefix . --package=node@24 -- node -p "process.version + ' ' + process.execPath"`,
    { shell: true, cwd: tmpdir(), encoding: 'utf8', timeout: 120_000 },
  );
  return status === 0 ? /^v24\.\S+ (.+)$/m.exec(stdout)?.[1].trim() : undefined;
}
