import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
let isBuilt = false;

/** Compiles contenders/typia.mts into dist/, with the compiler that ts-patch lets run typia's plugin. */
export function buildTypia() {
  if (isBuilt) return;
  const compiler = pathOf('node_modules/ts-patch/bin/tspc.js');
  execFileSync(process.execPath, [compiler, '-p', pathOf('tsconfig.typia.json')], {
    stdio: 'inherit',
  });
  isBuilt = true;
}
