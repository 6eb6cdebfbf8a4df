import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePorts, isFree, occupy, run } from './servers';

function start(script: string, env: Record<string, string | number>) {
  const started = run(script, env);
  onTestFinished(async () => void (await started.stop()));
  return started;
}

async function startAll() {
  const port = await freePorts();
  const launcher = start('scripts/start.mjs', { PORT: port });
  await launcher.printed('Ctrl-C');
  return { launcher, port, pid: launcher.child.pid! };
}

function childrenOf(pid: number) {
  const list = `/proc/${pid}/task/${pid}/children`;
  const text = existsSync(list) ? readFileSync(list) : execFileSync('pgrep', ['-P', String(pid)]);
  return String(text).trim().split(/\s+/).map(Number);
}

const expectGroupGone = (pid: number) => expect(() => process.kill(-pid, 0)).toThrow('ESRCH');

describe('scripts/start.mjs', () => {
  it('names the URL last, once all three answer, and one Ctrl-C stops them', async () => {
    const { launcher, port, pid } = await startAll();
    const page = `http://127.0.0.1:${port + 2}`;
    expect(launcher.output.stdout.trim().split('\n').at(-1)).toContain(`Open ${page} `);
    for (const url of [
      `http://127.0.0.1:${port}/feed`,
      `http://127.0.0.1:${port + 1}/members`,
      page,
    ]) {
      expect((await fetch(url)).status).toBe(200);
    }

    process.kill(-pid, 'SIGINT');
    expect(await launcher.ended).toBe(0);
    expect(launcher.output.stderr).not.toContain('ended');
    expectGroupGone(pid);
  });

  it('stops all three on a SIGTERM to itself alone', async () => {
    const { launcher, pid } = await startAll();
    process.kill(pid, 'SIGTERM');
    expect(await launcher.ended).toBe(0);
    expectGroupGone(pid);
  });

  it('stops the others and fails when one app dies', async () => {
    const { launcher, pid } = await startAll();
    const children = childrenOf(pid);
    expect(children).toHaveLength(3);
    process.kill(children[0]!, 'SIGKILL');
    expect(await launcher.ended).toBe(1);
    expect(launcher.output.stderr).toContain('ended (SIGKILL), so the other apps stop too.');
    expectGroupGone(pid);
  });

  it.each([0, 1, 2])('gives one message when PORT + %i is in use', async (offset) => {
    const port = await freePorts();
    const other = await occupy(port + offset);
    onTestFinished(() => void other.close());

    const launcher = start('scripts/start.mjs', { PORT: port });
    expect(await launcher.ended).toBe(1);
    expect(launcher.output).toEqual({
      stdout: '',
      stderr: `Port ${port + offset} is in use. Set PORT to the first of three free ports in a row.\n`,
    });
    expect(await isFree(port + ((offset + 1) % 3))).toBe(true);
  });

  it.each(['abc', '0', '-1', '3000.5', '65534'])('refuses PORT=%s', async (PORT) => {
    const launcher = start('scripts/start.mjs', { PORT });
    expect(await launcher.ended).toBe(1);
    expect(launcher.output.stderr).toBe(
      `PORT must be a whole number from 1 to 65533, not "${PORT}".\n`,
    );
  });
});

describe("the page's server alone", () => {
  const script = 'apps/angular-web/dist/main.js';

  it('gives one line when its port is in use', async () => {
    const port = await freePorts();
    const other = await occupy(port);
    onTestFinished(() => void other.close());

    const web = start(script, { PORT: port });
    expect(await web.ended).toBe(1);
    expect(web.output.stderr).toBe(`Port ${port} is in use. Set PORT to a free one.\n`);
  });

  it('answers 502 for a server that has stopped', async () => {
    const port = await freePorts();
    const GATEWAY_URL = `http://127.0.0.1:${port + 1}`;
    const gateway = start('apps/express-gateway/dist/main.js', { PORT: port + 1 });
    const web = start(script, { PORT: port, GATEWAY_URL });
    await Promise.all([gateway.printed('Serving'), web.printed('Serving')]);

    const feed = `http://127.0.0.1:${port}/gateway/feed`;
    expect((await fetch(feed)).status).toBe(200);
    await gateway.stop();
    expect(await (await fetch(feed)).json()).toMatchObject({ status: 502, title: 'Bad Gateway' });
  });
});
