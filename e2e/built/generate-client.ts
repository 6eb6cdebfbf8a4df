import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../src/workspace';

const BIN = process.env.REMOLD_BIN ?? join(root, 'packages/cli/bin/remold.js');

mkdirSync(join(root, 'e2e/tmp'), { recursive: true });
const home = mkdtempSync(join(root, 'e2e/tmp/clients-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** Runs the built command on a spec in YAML or JSON, and returns the path of the file it wrote. */
export function generateClient(spec: string, ...options: string[]): string {
  const cwd = mkdtempSync(join(home, 'api-'));
  writeFileSync(join(cwd, 'spec.yaml'), spec);
  const args = [BIN, 'generate', 'spec.yaml', '-o', 'api.ts', ...options];
  execFileSync(process.execPath, args, { cwd, stdio: 'pipe' });
  return join(cwd, 'api.ts');
}
