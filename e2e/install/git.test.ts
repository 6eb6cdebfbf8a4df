import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../src/workspace';
import {
  expectAngularToBeOptional,
  expectCommandToWork,
  expectProgramToWork,
  expectTypeOrmEntryToLoad,
  PROGRAMS,
} from './jobs';
import { createProject, NEST_12, PEERS, type Project } from './project';

let project: Project;

// npm clones the repository, so this sees the last commit and not the working tree.
beforeAll(async () => {
  project = await createProject('git', [`git+${pathToFileURL(root)}`, ...PEERS, ...NEST_12]);
  await project.compile(project.copy(PROGRAMS, '.mts', '.cts'), { module: 'nodenext' });
});

describe.each(['.mjs', '.cjs'])('installed from git, in a %s file', (extension) => {
  test.each(PROGRAMS)('%s works', (program) => expectProgramToWork(project, program, extension));
});

test('the TypeORM entry loads from ESM and CommonJS', () => expectTypeOrmEntryToLoad(project));

test('@remold/angular brings no Angular', () => expectAngularToBeOptional(project));

test('the command maps a file', () => expectCommandToWork(project));

test("the root lists the command's dependencies, as npm installs none for a linked folder", () => {
  const dependenciesIn = (folder: string) =>
    JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8')).dependencies;
  expect(dependenciesIn('.')).toMatchObject(dependenciesIn('packages/cli'));
});
