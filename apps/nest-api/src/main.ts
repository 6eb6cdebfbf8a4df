import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { integer, mapper, withDefault } from '@remold/core';
import { createApp } from './app';

const HOST = '127.0.0.1';

const toSettings = mapper(
  { port: withDefault(integer.with({ min: 0, max: 65535 }), 3001) },
  { sourceCase: 'constant' },
);

function exitWith(message: string): never {
  console.error(message);
  process.exit(1);
}

const settings = toSettings.safe(process.env);
if (!settings.ok) exitWith(settings.error.message);
const { port } = settings.value;

// Not app.listen(), which would log a failure a second time.
const server = (await createApp()).getHttpServer().listen(port, HOST);
await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
  if (error.code === 'EADDRINUSE') exitWith(`Port ${port} is in use. Set PORT to a free one.`);
  exitWith(`Cannot listen on port ${port}: ${error.message}`);
});

const origin = `http://${HOST}:${(server.address() as AddressInfo).port}`;
console.log(`Serving a team directory at ${origin}/members`);
console.log(`Swagger UI: ${origin}/docs`);
console.log(`Try: curl -H 'X-Viewer: 1' '${origin}/members?sort=-joined_at&size=2'`);
