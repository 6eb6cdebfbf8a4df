import type { ExecutionContext } from '@nestjs/common';
import { clientRequestOf } from '../request/client-request';
import { rawResponseOf } from '../sealed/clearance';

/** A response or a socket: it closes when nobody is left to take a result. */
interface Connection {
  readonly destroyed?: boolean;
  once(event: string, listener: () => void): unknown;
}

/** One listener serves all who wait, as a GraphQL query may have a thousand on one socket. */
const listenersOf = new WeakMap<Connection, Set<() => void>>();

function candidateOf(host: ExecutionContext): unknown {
  if (host.getType() === 'http') return rawResponseOf(host);
  if (host.getType() === 'ws') return host.switchToWs().getClient();
  return Reflect.get(clientRequestOf(host), 'socket');
}

function watch(connection: Connection): Set<() => void> {
  const listeners = new Set<() => void>();
  listenersOf.set(connection, listeners);
  const tellAll = (): void => listeners.forEach((listener) => listener());
  connection.once('close', tellAll);
  // The word of Socket.IO.
  connection.once('disconnect', tellAll);
  return listeners;
}

/** Calls `listener` when the client leaves, where the transport tells. The result stops listening. */
export function onClientLeaving(host: ExecutionContext, listener: () => void): () => void {
  const connection = Object(candidateOf(host)) as Connection;
  if (typeof connection.once !== 'function') return () => undefined;
  if (connection.destroyed) listener();
  const listeners = listenersOf.get(connection) ?? watch(connection);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
