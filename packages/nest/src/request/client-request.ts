import type { IncomingHttpHeaders } from 'node:http';
import type { ExecutionContext } from '@nestjs/common';

/** What the requests of Express and Fastify have in common. */
export interface ClientRequest {
  readonly headers: IncomingHttpHeaders;
}

interface GraphqlContext {
  readonly req?: { readonly extra?: { readonly request?: unknown } };
}

function candidatesOf(host: ExecutionContext): unknown[] {
  if (host.getType() === 'http') return [host.switchToHttp().getRequest()];
  if (host.getType<string>() !== 'graphql') return [];
  const req = host.getArgByIndex<GraphqlContext | undefined>(2)?.req;
  // For a subscription, it is the request that opened the socket.
  return [req, req?.extra?.request];
}

/** The HTTP request behind a call. A call that has none, such as a message, has no headers. */
export function clientRequestOf(host: ExecutionContext): ClientRequest {
  const isRequest = (value: unknown): value is ClientRequest => 'headers' in Object(value);
  return candidatesOf(host).find(isRequest) ?? { headers: {} };
}
