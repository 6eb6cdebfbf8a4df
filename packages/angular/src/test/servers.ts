import 'reflect-metadata';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Mapper } from '@remold/core';
import { mappingErrorHandler, mapRequest } from '@remold/express';
import { MapBody } from '@remold/nest';
import express from 'express';

export interface Server {
  readonly url: string;
  close(): unknown;
}

export async function listen(app: express.Express): Promise<Server> {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Each server reads the body of `POST /` with the mapper. */
export const servers: Record<string, (body: Mapper<unknown>) => Promise<Server>> = {
  Express: (body) =>
    listen(
      express()
        .post('/', express.json(), mapRequest({ body }), (_, response) => void response.json({}))
        .use(mappingErrorHandler()),
    ),

  // The decorators are called by hand, since this package is compiled without them.
  async Nest(body) {
    class Routes {
      create(): object {
        return {};
      }
    }
    const { prototype } = Routes;
    MapBody(body)(prototype, 'create', 0);
    Post()(prototype, 'create', Object.getOwnPropertyDescriptor(prototype, 'create')!);
    Controller()(Routes);
    class App {}
    Module({ controllers: [Routes] })(App);

    const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
    await app.listen(0, '127.0.0.1');
    return { url: await app.getUrl(), close: () => app.close() };
  },
};
