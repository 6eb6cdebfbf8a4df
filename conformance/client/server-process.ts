import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import type { Table } from '../cases/case';
import type { Address } from '../server/host';

export interface Target {
  readonly adapter: 'express' | 'nest';
  readonly platform: 'express-4' | 'express-5' | 'fastify';
  /** Serves the shared cases that have a mapper through `mapRoute`, in place of `mapResponse`. */
  readonly form?: 'mapRoute';
}

export type SetUp = 'plain' | 'wrapped' | 'async-errors' | 'opentelemetry' | 'minified';

export interface ServerProcess {
  readonly addresses: Table<Address>;
  /** Returns what the server has logged since the last call. */
  readLog(): Promise<string[]>;
  stop(): void;
}

const folder = fileURLToPath(new URL('..', import.meta.url));
const bundles = new Map<string, Promise<unknown>>();

/** Nest imports these only for features that no case uses. */
const OPTIONAL = [
  '@fastify/multipart',
  '@fastify/static',
  '@fastify/view',
  '@nestjs/graphql',
  '@nestjs/microservices',
  '@nestjs/swagger',
  '@nestjs/websockets',
  'class-transformer',
  'class-validator',
];

/** This folder has Express 4, and the workspace has Express 5. */
function expressOf(major: number, isExternal: boolean): Plugin {
  const require = createRequire(join(folder, major === 4 ? '.' : '..', 'package.json'));
  const file = require.resolve('express');
  const resolved = isExternal ? { path: pathToFileURL(file).href, external: true } : { path: file };
  return {
    name: 'express',
    setup: (bundler) => bundler.onResolve({ filter: /^express$/ }, () => resolved),
  };
}

/** Bundles a server with the workspace's source. Only a minified bundle has the frameworks in it. */
async function bundle({ adapter, platform }: Target, minify: boolean): Promise<string> {
  const major = platform === 'express-4' ? 4 : 5;
  const outfile = join(folder, 'tmp', `${adapter}-${major}${minify ? '.min' : ''}.mjs`);
  const bundling =
    bundles.get(outfile) ??
    build({
      entryPoints: [join(folder, 'server', `${adapter}.ts`)],
      outfile,
      tsconfig: join(folder, 'tsconfig.json'),
      bundle: true,
      minify,
      format: 'esm',
      platform: 'node',
      packages: minify ? 'bundle' : 'external',
      external: OPTIONAL,
      plugins: [expressOf(major, !minify)],
      // For the CommonJS packages in the bundle.
      banner: {
        js: "const require = (await import('node:module')).createRequire(import.meta.url);",
      },
      logLevel: 'error',
    });
  bundles.set(outfile, bundling);
  await bundling;
  return outfile;
}

/** Starts a process of its own for each set-up, since some of them patch modules for good. */
export async function startServer(target: Target, setUp: SetUp): Promise<ServerProcess> {
  const patches = setUp === 'async-errors' || setUp === 'opentelemetry';
  const args = [target.platform, setUp, target.form ?? ''];
  const child = fork(await bundle(target, setUp === 'minified'), args, {
    cwd: folder,
    execArgv: ['--no-warnings', ...(patches ? ['--import', `./server/${setUp}.mjs`] : [])],
  });
  const ended = new AbortController();
  child.on('exit', (status) => ended.abort(new Error(`The server ended with status ${status}`)));
  const receive = async () => (await once(child, 'message', { signal: ended.signal }))[0];

  return {
    addresses: await receive(),
    readLog: () => (child.send('log'), receive()),
    stop: () => void child.kill(),
  };
}
