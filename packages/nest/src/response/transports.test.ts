import { badRow, moduleOf, portOf, post, row, serve, toUser, user } from '../test/fixtures';
import { once } from 'node:events';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import {
  ClientProxyFactory,
  MessagePattern,
  Payload,
  RpcException,
  Transport,
} from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { integer, mapper } from '@remold/core';
import { MapPipe, MapResponse } from '@remold/nest';
import { lastValueFrom, of, toArray } from 'rxjs';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';

test('a TCP microservice', async () => {
  const idPipe = new MapPipe(mapper({ id: integer }), {
    exceptionFactory: (error) => new RpcException(error.message),
  });

  @Controller()
  @MapResponse(toUser)
  class Users {
    @MessagePattern('find') find(@Payload(idPipe) { id }: { id: number }) {
      return id === 1 ? of(row, row) : badRow;
    }
  }

  const host = '127.0.0.1';
  const service = await NestFactory.createMicroservice(moduleOf({ controllers: [Users] }), {
    transport: Transport.TCP,
    options: { host, port: 0 },
    logger: false,
  });
  await service.listen();
  onTestFinished(() => service.close());
  const port = portOf(service);
  const client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  onTestFinished(() => void client.close());
  const find = (id: string) => lastValueFrom(client.send('find', { id }).pipe(toArray()));

  expect(await find('1')).toEqual([user, user]);
  await expect(find('2')).rejects.toEqual({ status: 'error', message: 'Internal server error' });
  await expect(find('x')).rejects.toMatchObject({ message: expect.stringContaining('"x"') });
});

test('a GraphQL resolver', async () => {
  @Resolver()
  class Users {
    @Query('users') @MapResponse(toUser) users(@Args('id', new MapPipe(integer)) id: number) {
      return [id === 1 ? row : badRow];
    }
  }

  const typeDefs =
    'type User { id: ID, name: String, password: String } type Query { users(id: ID): [User] }';
  const { request } = await serve({
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, playground: false })],
    providers: [Users],
  });
  const ask = (id: number) =>
    request('/graphql', post({ query: `{ users(id: ${id}) { id name password } }` }));

  expect(await (await ask(1)).json()).toEqual({ data: { users: [{ ...user, password: null }] } });
  const failure = await (await ask(2)).text();
  expect(failure).toContain('The response could not be mapped');
  expect(failure).not.toMatch(/hunter2|Mapping error/);
});

test('a WebSocket gateway', async () => {
  @WebSocketGateway()
  class Users {
    @SubscribeMessage('find') @MapResponse(toUser, { at: 'data' }) find() {
      return { event: 'found', data: row };
    }
  }

  const { url } = await serve({ providers: [Users] }, undefined, (app) =>
    app.useWebSocketAdapter(new WsAdapter(app)),
  );
  const socket = new WebSocket(url.replace('http', 'ws'));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  socket.send('{"event":"find"}');
  const [reply] = await once(socket, 'message');
  expect(JSON.parse(String(reply))).toEqual({ event: 'found', data: user });
});
