import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { root } from '../src/workspace';
import { run } from './run';

const lock = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));

export const tarballs = inject('packs').map(({ tarball }) => tarball);

export const tarballOf = (name: string) =>
  inject('packs').find((pack) => pack.name === name)!.tarball;

/** These packages at the versions that the workspace uses. */
export const locked = (...names: string[]) =>
  names.map((name) => `${name}@${lock.packages[`node_modules/${name}`].version}`);

/** What the files in `programs` need beside remold and Nest. */
export const PEERS = locked('express', 'rxjs', 'reflect-metadata', '@types/express', '@types/node');

/** What `runTests` needs. */
export const VITEST = locked('vite', 'vitest');

export const NEST_12 = locked('@nestjs/common', '@nestjs/core', '@nestjs/platform-express');

const INSTALL = {
  npm: ['install', '--prefer-offline', '--no-audit', '--no-fund'],
  pnpm: ['exec', '--yes', '--prefer-offline', '--', 'pnpm@10.34.10', 'add'],
};

/** A user's project outside the checkout, with these packages installed. */
export async function createProject(
  name: string,
  packages: string[],
  manager: keyof typeof INSTALL = 'npm',
) {
  const folder = join(inject('scratch'), name);
  const write = (file: string, json: object) =>
    writeFileSync(join(folder, file), JSON.stringify(json));

  mkdirSync(folder);
  write('package.json', { private: true, scarfSettings: { enabled: false } });
  const install = (more: string[]) => run(folder, 'npm', ...INSTALL[manager], ...more);
  const node = (...args: string[]) => run(folder, process.execPath, ...args);
  await install(packages);

  return {
    folder,
    write,
    install,
    node,
    remold: (...args: string[]) => run(folder, join(folder, 'node_modules/.bin/remold'), ...args),

    /** Copies files of `programs` here, under each of these extensions, and gives their names. */
    copy: (programs: string[], ...extensions: string[]) =>
      programs.flatMap((program) =>
        extensions.map((extension) => {
          const source = join(root, 'e2e/install/programs', `${program}.ts`);
          cpSync(source, join(folder, program + extension));
          return program + extension;
        }),
      ),

    /** Copies a file or folder of the checkout here. */
    copyFromRoot: (source: string, target: string) =>
      cpSync(join(root, source), join(folder, target), { recursive: true }),

    /** Runs the copied tests that these Vitest options select. Fails unless all of them pass. */
    async runTests(options: object) {
      const test = {
        isolate: false,
        maxWorkers: 1,
        testTimeout: 60_000,
        silent: 'passed-only',
        ...options,
      };
      writeFileSync(
        join(folder, 'vitest.config.mjs'),
        `export default ${JSON.stringify({ test })};`,
      );
      expect(await node('node_modules/vitest/vitest.mjs', 'run')).toMatch(/Tests.*\d+ passed/);
    },

    /** Compiles strictly, and the installed declarations too. Fails at any error. */
    compile(files: string[], options: object) {
      write('tsconfig.json', {
        files,
        compilerOptions: {
          target: 'es2022',
          strict: true,
          esModuleInterop: true,
          experimentalDecorators: true,
          types: ['node'],
          ...options,
        },
      });
      return run(folder, join(root, 'node_modules/.bin/tsc'));
    },
  };
}

export type Project = Awaited<ReturnType<typeof createProject>>;
