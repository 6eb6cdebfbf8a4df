import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export type TestRunner = 'jest' | 'vitest' | 'node';

interface Manifest {
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

/** The runner of the nearest package.json that has one. Without any, Node's own. */
export function testRunnerOf(folder: string): TestRunner {
  const file = join(folder, 'package.json');
  const manifest: Manifest = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  const installed = { ...manifest.dependencies, ...manifest.devDependencies };
  const runners = (['jest', 'vitest'] as const).filter((name) => name in installed);
  const runner = runners.find((name) => manifest.scripts?.test?.includes(name)) ?? runners[0];
  return runner ?? (dirname(folder) === folder ? 'node' : testRunnerOf(dirname(folder)));
}
