import { once } from 'node:events';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import express5, { type Express } from 'express';
import { onTestFinished } from 'vitest';

const express4: typeof express5 = createRequire(import.meta.url)('express4');

export const versions = [
  { version: 4, express: express4 },
  { version: 5, express: express5 },
];

/** Serves `app` on loopback until the test ends, and returns a `fetch` for it. */
export async function serve(app: Express) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return (path = '/', init?: RequestInit) => fetch(`http://127.0.0.1:${port}${path}`, init);
}
