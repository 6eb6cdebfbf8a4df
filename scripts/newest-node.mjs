// Provides the newest Node that the project is tested and measured on. Run as a script, it prints its folder.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const NEWEST = 26;

const prefix = fileURLToPath(new URL(`../tmp/node-${NEWEST}`, import.meta.url));

/** Returns the path of that Node, and installs conda-forge's build if needed. Throws if it cannot. */
export function newestNode() {
  if (parseInt(process.versions.node) === NEWEST) return process.execPath;
  const execPath = `${prefix}/bin/node`;
  if (existsSync(execPath)) return execPath;

  const { status, error, stderr } = spawnSync(
    'micromamba',
    ['create', '--yes', '--quiet', '--prefix', prefix, '-c', 'conda-forge', `nodejs=${NEWEST}`],
    { encoding: 'utf8' },
  );
  if (status !== 0) {
    throw new Error(`micromamba could not install Node ${NEWEST}: ${error?.message ?? stderr}`);
  }
  return execPath;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(dirname(newestNode()));
