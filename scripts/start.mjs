// Runs the three built sample apps on PORT, PORT + 1 and PORT + 2, and stops them together.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const HOST = '127.0.0.1';
const HIGHEST_PORT = 65535 - 2;
const GRACE_MS = 3000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

const children = [];
let isStopping = false;

function exitWith(message) {
  console.error(message);
  process.exit(1);
}

function readPort(text) {
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= HIGHEST_PORT) return port;
  exitWith(`PORT must be a whole number from 1 to ${HIGHEST_PORT}, not ${JSON.stringify(text)}.`);
}

/** Runs before any app starts, so that a fault gets one message and leaves nothing to stop. */
async function checkCanStart({ name, entry, port }) {
  if (!existsSync(entry)) exitWith(`${name} is not built. Run "npm run build" first.`);
  const probe = createServer().listen(port, HOST);
  try {
    await once(probe, 'listening');
  } catch (error) {
    exitWith(
      error.code === 'EADDRINUSE'
        ? `Port ${port} is in use. Set PORT to the first of three free ports in a row.`
        : `Cannot listen on port ${port}: ${error.message}`,
    );
  }
  await once(probe.close(), 'close');
}

/** This process ends by itself once its last child has. */
function stop(failure) {
  if (isStopping) return;
  isStopping = true;
  if (failure) {
    console.error(failure);
    process.exitCode = 1;
  }
  for (const child of children) child.kill('SIGTERM');
  sleep(GRACE_MS, undefined, { ref: false }).then(() => {
    for (const child of children) child.kill('SIGKILL');
  });
}

function start({ name, entry, port }, env) {
  const child = spawn(process.execPath, [entry], {
    env: { ...process.env, ...env, PORT: String(port) },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  child.on('error', (error) => stop(`Cannot start ${name}: ${error.message}`));
  child.on('exit', (status, signal) => {
    // A terminal sends Ctrl-C to the children too, and one of them may be first to act on it.
    if (signal === 'SIGINT') stop();
    else stop(`${name} ended (${signal ?? `status ${status}`}), so the other apps stop too.`);
  });
  children.push(child);
}

async function untilAnswering({ origin }) {
  while (!isStopping) {
    try {
      const [response] = await once(get(origin, { agent: false }), 'response');
      return response.destroy();
    } catch {
      await sleep(100);
    }
  }
}

const firstPort = readPort(process.env.PORT || '3000');
const apps = ['express-gateway', 'nest-api', 'angular-web'].map((name, index) => ({
  name,
  entry: fileURLToPath(new URL(`../apps/${name}/dist/main.js`, import.meta.url)),
  port: firstPort + index,
  origin: `http://${HOST}:${firstPort + index}`,
}));
const [gateway, api, web] = apps;

for (const app of apps) await checkCanStart(app);

for (const signal of STOP_SIGNALS) process.on(signal, () => stop());
for (const app of apps) start(app, { GATEWAY_URL: gateway.origin, API_URL: api.origin });

await Promise.all(apps.map(untilAnswering));
if (!isStopping) console.log(`\nOpen ${web.origin} in a browser. Ctrl-C stops all three apps.`);
