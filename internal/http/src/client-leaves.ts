/** A response or a socket, which closes when the client disconnects. */
export interface Connection {
  readonly destroyed?: boolean;
  once(event: string, listener: () => void): unknown;
}

/** One listener for each connection, as a GraphQL query may run a thousand mappings on one socket. */
const listenersOf = new WeakMap<Connection, Set<() => void>>();

function watch(connection: Connection): Set<() => void> {
  const listeners = new Set<() => void>();
  listenersOf.set(connection, listeners);
  const notifyAll = (): void => listeners.forEach((listener) => listener());
  connection.once('close', notifyAll);
  // Socket.IO's name for the same event.
  connection.once('disconnect', notifyAll);
  return listeners;
}

/** Calls `listener` when the client leaves. Returns a function that stops listening. */
export function onClientLeaving(connection: Connection, listener: () => void): () => void {
  if (connection.destroyed) listener();
  const listeners = listenersOf.get(connection) ?? watch(connection);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
