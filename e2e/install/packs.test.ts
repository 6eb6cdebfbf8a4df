import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { root } from '../src/workspace';
import { run } from './run';

const packs = inject('packs');
const tool = (name: string, ...args: string[]) =>
  run(root, join(root, 'node_modules/.bin', name), ...args);

test.each(packs)('$name holds its build, and no source or test', ({ files }) => {
  const built = /^(dist|bin)\/(browser\/)?[\w-]+\.(c?js|d\.c?ts)$/;
  expect(files.filter((file) => !built.test(file)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
  ]);
  expect(files).toContainEqual(expect.stringMatching(/^dist\//));
});

test.each(packs)('publint has nothing to say about $name', async ({ tarball }) => {
  expect(await tool('publint', 'run', tarball, '--strict', '--level=warning')).toContain(
    'All good',
  );
});

describe('under every module resolution, node10 too', () => {
  const libraries = packs.filter(({ name }) => name !== '@remold/cli');

  test.each(libraries)('the types of $name match its code', async ({ tarball }) => {
    expect(await tool('attw', tarball, '--no-definitely-typed')).toContain('No problems found');
  });
});
