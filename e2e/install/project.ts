import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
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
  await run(folder, 'npm', ...INSTALL[manager], ...packages);

  return {
    folder,
    write,
    node: (...args: string[]) => run(folder, process.execPath, ...args),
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
