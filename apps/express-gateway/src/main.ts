import type { AddressInfo } from 'node:net';
import { integer, mapper, withDefault } from '@remold/core';
import { createApp } from './app';
import { loadExamples } from './deliveries/examples';
import { DeliveryStore } from './deliveries/store';

const HOST = '127.0.0.1';

const toSettings = mapper(
  { port: withDefault(integer.with({ min: 0, max: 65535 }), 3000) },
  { sourceCase: 'constant' },
);

function exitWith(message: string): never {
  console.error(message);
  process.exit(1);
}

const settings = toSettings.safe(process.env);
if (!settings.ok) exitWith(settings.error.message);
const { port } = settings.value;

const examples = loadExamples();

const server = createApp(new DeliveryStore(examples)).listen(
  port,
  HOST,
  (error?: NodeJS.ErrnoException) => {
    if (error?.code === 'EADDRINUSE') exitWith(`Port ${port} is in use. Set PORT to a free one.`);
    if (error) exitWith(`Cannot listen on port ${port}: ${error.message}`);

    const origin = `http://${HOST}:${(server.address() as AddressInfo).port}`;
    console.log(`Serving ${examples.length} GitHub deliveries at ${origin}/feed`);
    console.log(`Swagger UI is at ${origin}/docs/`);
    console.log(`Try: curl '${origin}/feed?kind=issue&perPage=2'`);
  },
);
