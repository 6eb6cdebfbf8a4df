import { spawn, type ChildProcess } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:net';
import { root } from '../src/workspace';

export interface Run {
  readonly child: ChildProcess;
  readonly output: { stdout: string; stderr: string };
  /** The exit status, once the process and all that share its output have ended. */
  readonly ended: Promise<number | null>;
  /** Waits for text on standard output. Fails if the process ends without it. */
  printed(text: string): Promise<void>;
  stop(): Promise<unknown>;
}

/** Runs a script in a process group of its own, as a shell does. */
export function run(script: string, env: Record<string, string | number>): Run {
  const child = spawn(process.execPath, [script], {
    cwd: root,
    env: { ...process.env, ...env } as NodeJS.ProcessEnv,
    detached: true,
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([status]) => status as number | null);

  return {
    child,
    output,
    ended,
    printed: (text) =>
      new Promise((resolve, reject) => {
        const look = () => output.stdout.includes(text) && resolve();
        look();
        child.stdout.on('data', look);
        void ended.then(() => reject(new Error(`${script} ended early:\n${output.stderr}`)));
      }),
    stop: () => {
      child.kill();
      return ended;
    },
  };
}

export async function occupy(port: number): Promise<Server> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

export function isFree(port: number): Promise<boolean> {
  return occupy(port).then(
    (server) => once(server.close(), 'close').then(() => true),
    () => false,
  );
}

/** The first of three free ports in a row, below those that systems hand to outgoing connections. */
export async function freePorts(): Promise<number> {
  const port = randomInt(20_000, 30_000);
  const free = await Promise.all([port, port + 1, port + 2].map(isFree));
  return free.every(Boolean) ? port : freePorts();
}
