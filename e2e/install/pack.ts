import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { root } from '../src/workspace';
import { run } from './run';

interface Pack {
  name: string;
  filename: string;
  files: { path: string }[];
}

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string;
    packs: { name: string; tarball: string; files: string[] }[];
  }
}

/** Packs the built packages once for all test files, into a folder outside the checkout. */
export default async function pack({ provide }: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), 'remold-install-'));
  const options = ['--json', '--ignore-scripts', '--pack-destination', scratch];
  const packs: Pack[] = JSON.parse(await run(root, 'npm', 'pack', '-w', 'packages', ...options));

  provide('scratch', scratch);
  provide(
    'packs',
    packs.map(({ name, filename, files }) => ({
      name,
      tarball: join(scratch, filename),
      files: files.map(({ path }) => path),
    })),
  );
  return () => rmSync(scratch, { recursive: true, force: true });
}
