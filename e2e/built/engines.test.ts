import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { buildSync, type BuildOptions } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { root } from '../src/workspace';

const USE = `
  const toUser = core.mapper({ id: core.string });
  console.log(JSON.stringify([toUser({ id: 1 }), toUser.engine]));`;

function runInNode(
  flags: string[],
  code = `import * as core from '@remold/core'; ${USE}`,
): unknown {
  const args = [...flags, '--input-type=module', '--eval', code];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }));
}

function bundle(names: string, options: BuildOptions = { platform: 'browser' }): string {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from '@remold/core';`, resolveDir: root },
    // Without the workspace's paths, the name leads to the built package.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    ...options,
    write: false,
  });
  return outputFiles[0]!.text;
}

describe('in Node', () => {
  test.each([
    [[], 'compiled'],
    [['--disallow-code-generation-from-strings'], 'closures'],
    [['--frozen-intrinsics', '--no-warnings'], 'compiled'],
    [['--conditions=browser'], 'closures'],
  ])('with %j, a mapper runs on %s', (flags, engine) => {
    expect(runInNode(flags)).toEqual([{ id: '1' }, engine]);
  });

  test('configure reaches the CommonJS copy from the ESM one', () => {
    const code = `
      import { createRequire } from 'node:module';
      import { configure } from '@remold/core';
      configure({ compile: false });
      const core = createRequire(import.meta.url)('@remold/core'); ${USE}`;
    expect(runInNode([], code)).toEqual([{ id: '1' }, 'closures']);
  });
});

describe('a bundle', () => {
  test.each(['browser', 'worker', 'workerd'])(
    'for the %s condition has no generator',
    (condition) => {
      const evaluates = /\bFunction\(|\beval\(/;
      expect(bundle('*', { platform: 'neutral', conditions: [condition] })).not.toMatch(evaluates);
      expect(bundle('*', { platform: 'neutral' })).toMatch(evaluates);
    },
  );

  test.each([
    ['mapper, string, integer, each, nullable', 11_950],
    ['mapper, string, integer, each, nullable, date', 14_600],
  ])('of %s is at most %i bytes, minified and gzipped', (names, limit) => {
    expect(gzipSync(bundle(`{ ${names} }`), { level: 9 }).length).toBeLessThanOrEqual(limit);
  });
});
