import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, mergeConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import integration from './integration/vitest.config.ts';
import core from './packages/core/vitest.config.ts';
import { SummaryReporter } from './scripts/summary-reporter.ts';
import base, { fromRoot } from './vitest.base.ts';

// One run for the whole workspace, so that all suites share one pool of workers.

const workspaces = ['packages', 'internal', 'apps']
  .flatMap((parent) => readdirSync(fromRoot(parent)).map((name) => `${parent}/${name}`))
  .filter((folder) => existsSync(fromRoot(join(folder, 'vitest.config.ts'))));

const folderProject = (folder: string, test = {}): TestProjectInlineConfiguration => ({
  extends: fromRoot(join(folder, 'vitest.config.ts')),
  root: fromRoot(folder),
  test: { name: folder, typecheck: { enabled: false }, ...test },
});

/** Vitest does not nest projects, so those of a folder are listed here under its name. */
const engineProjects = (folder: string, config: typeof core): TestProjectInlineConfiguration[] =>
  config.test.projects.map((project) =>
    mergeConfig(project, {
      root: fromRoot(folder),
      test: { name: `${folder}:${project.test.name}`, typecheck: { enabled: false } },
    }),
  );

/** Every package imports the core's source, which one program checks only once. */
const types = mergeConfig(base, {
  root: fromRoot('packages'),
  test: { name: 'types', typecheck: { only: true, include: ['*/src/**/*.test-d.ts'] } },
});

export default defineConfig({
  test: {
    maxWorkers: base.test?.maxWorkers,
    reporters: [new SummaryReporter()],
    projects: [
      types,
      ...engineProjects('packages/core', core),
      ...workspaces.filter((name) => name !== 'packages/core').map((name) => folderProject(name)),
      folderProject('e2e', { dir: fromRoot('e2e/src') }),
      ...engineProjects('integration', integration),
      folderProject('conformance'),
    ],
  },
});
