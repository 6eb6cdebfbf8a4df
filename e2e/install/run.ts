import { execFile } from 'node:child_process';

// What npm, Nx and Vitest tell their children would lead a command back to the checkout.
const INHERITED = /^(npm_config_(local_prefix|workspace)|npm_package_|NX_|VITEST|NODE_(ENV|PATH)$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key)));

// A compiler that hangs must not outlive the tests.
const timeout = 600_000;

/** Gives a command's output, or fails with all that it printed. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, timeout, maxBuffer: Infinity }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}
