import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll } from 'vitest';

interface Answer {
  status?: number;
  type?: string;
  body?: string | Uint8Array;
  /** Leaves the request open. */
  hangs?: boolean;
}

interface Received {
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** A server for the tests of one file. It records each request, and sends `answer`. */
export function recordingServer() {
  const state = { url: '', answer: {} as Answer, requests: [] as Received[] };
  const server = createServer((request, response) => {
    void buffer(request).then((received) => {
      state.requests.push({ url: request.url!, headers: request.headers, body: received });
      const { status = 200, type = 'application/json', body, hangs } = state.answer;
      if (!hangs) response.writeHead(status, { 'content-type': type, etag: 'v1' }).end(body);
    });
  });
  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  return state;
}
