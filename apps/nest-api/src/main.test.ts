import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

function start(port) {
  const child = spawn(process.execPath, ['--import', 'tsx', 'src/main.ts'], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    env: { ...process.env, PORT: String(port), NODE_NO_WARNINGS: '1' },
  });
  onTestFinished(() => void child.kill());
  return child;
}

async function failure(child) {
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  return { stderr, status };
}

test('prints a curl line and a Swagger URL that work', async () => {
  let output = '';
  for await (const chunk of start(0).stdout) if (/curl .*\n/.test((output += chunk))) break;

  expect(output).toMatch(
    /^Serving a team directory at http:\/\/127.0.0.1:.+\nSwagger UI: .+\nTry: .+\n$/,
  );
  const [, viewer, url] = /curl -H 'X-Viewer: (.+)' '(.+)'/.exec(output);
  const response = await fetch(url, { headers: { 'X-Viewer': viewer } });
  expect((await response.json()).items).toHaveLength(2);
  const page = await fetch(/Swagger UI: (.+)/.exec(output)[1]);
  expect(await page.text()).toContain('swagger-ui');
});

test('a port in use gets one line and status 1', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  const { port } = holder.address();

  expect(await failure(start(port))).toEqual({
    stderr: `Port ${port} is in use. Set PORT to a free one.\n`,
    status: 1,
  });
});

test.each(['http', '70000'])('PORT=%s gets one line and status 1', async (port) => {
  expect(await failure(start(port))).toEqual({
    stderr: expect.stringMatching(/^.*PORT.*\n$/),
    status: 1,
  });
});
