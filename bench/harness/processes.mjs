import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Starts an exported function in a new process, which may outlive its result, as a server does. */
export async function start(moduleUrl, name, input, nodeFlags = [], execPath = process.execPath) {
  const child = fork(
    new URL('worker.mjs', import.meta.url),
    [moduleUrl, name, JSON.stringify(input)],
    { execPath, execArgv: ['--expose-gc', ...nodeFlags] },
  );
  const closed = once(child, 'close');
  const failed = closed.then(([code, signal]) => {
    throw new Error(
      `${name}(${JSON.stringify(input)}) in ${moduleUrl} ended with ${signal ?? code}`,
    );
  });
  const [{ result }] = await Promise.race([once(child, 'message'), failed]);
  const stop = () => {
    child.kill();
    return closed;
  };
  return { result, stop };
}

/** Gives the result of an exported function, once its process has gone. */
export async function isolated(moduleUrl, name, input, nodeFlags, execPath) {
  const { result, stop } = await start(moduleUrl, name, input, nodeFlags, execPath);
  await stop();
  return result;
}
