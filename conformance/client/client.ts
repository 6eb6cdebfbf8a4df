import assert from 'node:assert/strict';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Address } from '../server/host';
import { parseAnswer, type Answer } from './answer';

const PATIENCE_MS = 10_000;

export interface Request {
  readonly method?: string;
  readonly query?: string;
  readonly headers?: Record<string, string>;
}

/** Talks to the route of one case. */
export class Client {
  constructor(
    private readonly address: Address,
    /** Returns what the server has logged during this case. */
    readonly log: () => Promise<string[]>,
    /** Whether the set-up puts wrappers of its own in the place of handlers and middleware. */
    readonly wrapsHandlers: boolean,
  ) {}

  get startError(): string | undefined {
    return 'startError' in this.address ? this.address.startError : undefined;
  }

  /** A client for a path below the route. */
  at(path: string): Client {
    const { address } = this;
    assert('port' in address, this.startError);
    return new Client({ ...address, path: address.path + path }, this.log, this.wrapsHandlers);
  }

  ask(request: Request = {}): Promise<Answer> {
    const socket = this.send(request);
    let wire = '';
    return new Promise((resolve, reject) => {
      socket.setTimeout(PATIENCE_MS, () => {
        reject(new Error(`The response did not end:\n${wire}`));
        socket.destroy();
      });
      socket.on('data', (text) => (wire += text));
      socket.on('close', () => resolve(parseAnswer(wire, request.method ?? 'GET')));
    });
  }

  /** Sends a request, and disconnects once the server has logged this. */
  async leaveAfter(entry: RegExp): Promise<void> {
    const socket = this.send({});
    await this.logged(entry).finally(() => socket.destroy());
  }

  async logged(entry: RegExp): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while (!entry.test((await this.log()).join('\n'))) {
      if (Date.now() > deadline) assert.match((await this.log()).join('\n'), entry);
      await sleep(5);
    }
  }

  private send({ method = 'GET', query, headers }: Request): Socket {
    assert('port' in this.address, this.startError);
    const { port, path } = this.address;
    const fields = Object.entries({ Host: '127.0.0.1', Connection: 'close', ...headers });
    const lines = [
      `${method} ${query === undefined ? path : `${path}?${query}`} HTTP/1.1`,
      ...fields.map(([name, value]) => `${name}: ${value}`),
    ];
    const socket = connect(port, '127.0.0.1').setEncoding('latin1');
    // A reset is one way to cut a response off, and shows as an answer that is not complete.
    socket.on('error', (error: NodeJS.ErrnoException) => assert.equal(error.code, 'ECONNRESET'));
    socket.write(`${lines.join('\r\n')}\r\n\r\n`);
    return socket;
  }
}
