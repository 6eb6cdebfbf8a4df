import type { Server, ServerResponse } from 'node:http';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { inspect } from 'node:util';
import type { Reply, Table } from '../cases/case';

/** Where a case is served, or why its app did not start. */
export type Address = { port: number; path: string } | { startError: string };

export const [platform, setUp, form] = process.argv.slice(2);

const log: string[] = [];
const earlyMethods = new WeakMap<ServerResponse, Reply['early']>();

// All that a server logs goes to the test. An uncaught error then fails one case, and not the rest.
console.error = (entry: unknown) => log.push(typeof entry === 'string' ? entry : inspect(entry));
process.on('warning', (warning) => {
  if (warning.name !== 'DeprecationWarning') console.error(warning);
});

export const earlyMethodsOf = (response: ServerResponse) => earlyMethods.get(response)!;

/** Listens on a free port of the loopback interface, and returns it. */
export async function listen(server: Server): Promise<number> {
  server.prependListener('request', (_, response) => {
    const { write, end } = response;
    earlyMethods.set(response, { write: write.bind(response), end: end.bind(response) });
    if (setUp === 'wrapped') wrapMethods(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/** As a monitoring agent does, before any middleware. */
function wrapMethods(response: ServerResponse): void {
  for (const name of ['writeHead', 'write', 'end'] as const) {
    const original = response[name];
    response[name] = (...args: unknown[]) => Reflect.apply(original, response, args);
  }
}

/** Tells the test where the cases are, and then answers each message with the new log entries. */
export function announce(addresses: Table<Address>): void {
  process.on('uncaughtException', (error) => log.push(`Uncaught ${inspect(error)}`));
  process.on('message', () => setImmediate(() => process.send!(log.splice(0))));
  process.on('disconnect', () => process.exit());
  process.send!(addresses);
}
