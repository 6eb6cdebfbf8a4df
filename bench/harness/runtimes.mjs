import { NEWEST, newestNode } from '../../scripts/newest-node.mjs';

const runtime = (major, execPath) => ({ major, node: `Node ${major}`, execPath });

/** This Node and the newest one, or only the one whose major version is `only`. */
export function findRuntimes(only) {
  const own = runtime(parseInt(process.versions.node), process.execPath);
  if (only === String(own.major) || (own.major === NEWEST && !only)) return [own];
  if (only === String(NEWEST)) return [runtime(NEWEST, newestNode())];
  if (only) throw new Error(`--node accepts ${own.major} or ${NEWEST}.`);
  try {
    return [own, runtime(NEWEST, newestNode())];
  } catch (error) {
    console.warn(`Skipped on Node ${NEWEST}. ${error.message}\n`);
    return [own];
  }
}
