import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { integer, mapper, url, withDefault } from '@remold/core';
import { createApp } from './app';

const HOST = '127.0.0.1';

const toSettings = mapper(
  {
    port: withDefault(integer.with({ min: 0, max: 65535 }), 3002),
    gatewayUrl: withDefault(url, `http://${HOST}:3000`),
    apiUrl: withDefault(url, `http://${HOST}:3001`),
  },
  { sourceCase: 'constant' },
);

function exitWith(message: string): never {
  console.error(message);
  process.exit(1);
}

const settings = toSettings.safe(process.env);
if (!settings.ok) exitWith(settings.error.message);
const { port, ...upstreams } = settings.value;

const pageFolder = fileURLToPath(new URL('page/browser', import.meta.url));

const server = createApp(pageFolder, upstreams).listen(
  port,
  HOST,
  (error?: NodeJS.ErrnoException) => {
    if (error?.code === 'EADDRINUSE') exitWith(`Port ${port} is in use. Set PORT to a free one.`);
    if (error) exitWith(`Cannot listen on port ${port}: ${error.message}`);

    console.log(`Serving the page at http://${HOST}:${(server.address() as AddressInfo).port}`);
  },
);
