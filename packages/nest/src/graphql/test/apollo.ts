import { post, serve } from '../../test/fixtures';
import { on, once } from 'node:events';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import type { ExecutionContext, ModuleMetadata } from '@nestjs/common';
import { GqlExecutionContext, GraphQLModule } from '@nestjs/graphql';
import { mapper, string, visibleIf } from '@remold/core';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

export const toAuthor = mapper({
  name: 'user_name',
  email: visibleIf((_row: unknown, role: string) => role === 'admin', string),
});
export const author = { user_name: 'ada', email: 'ada@example.com', password: 'hunter2' };
export const forGuest = { name: 'ada', email: null, password: null };
export const forAdmin = { ...forGuest, email: author.email };

export const roleOf = (host: ExecutionContext): string =>
  GqlExecutionContext.create(host).getContext().role;

interface Caller {
  req?: { headers: { role?: string } };
  connectionParams?: { role?: string };
}

/** Serves Apollo over HTTP and WebSocket. A caller names its role, which becomes the context's. */
export async function serveApollo(options: Partial<ApolloDriverConfig>, metadata: ModuleMetadata) {
  const graphql = GraphQLModule.forRoot<ApolloDriverConfig>({
    driver: ApolloDriver,
    playground: false,
    includeStacktraceInErrorResponses: false,
    subscriptions: { 'graphql-ws': true },
    context: ({ req, connectionParams }: Caller) => ({
      role: connectionParams?.role ?? req?.headers.role,
    }),
    ...options,
  });
  const { url, request } = await serve({
    ...metadata,
    imports: [graphql, ...(metadata.imports ?? [])],
  });

  async function ask(query: string, role = 'guest') {
    const headers = { 'content-type': 'application/json', role };
    const response = await request('/graphql', { ...post({ query }), headers });
    return (await response.json()) as { data: { post: Record<string, unknown> } };
  }

  /** Everything that a subscription sends until it ends. */
  async function subscribe(query: string, role = 'guest') {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
    onTestFinished(() => socket.terminate());
    const send = (message: object) => socket.send(JSON.stringify(message));
    await once(socket, 'open');
    send({ type: 'connection_init', payload: { role } });
    const results: unknown[] = [];
    for await (const [text] of on(socket, 'message', { close: ['close'] })) {
      const { type, payload } = JSON.parse(String(text));
      if (type === 'connection_ack') send({ id: '1', type: 'subscribe', payload: { query } });
      if (type === 'next') results.push(payload);
      if (type === 'error') results.push({ errors: payload });
      if (type === 'error' || type === 'complete') break;
    }
    return results;
  }

  return { ask, subscribe };
}
