import 'reflect-metadata';
import { once } from 'node:events';
import {
  Controller,
  Get,
  Module,
  Res,
  UseFilters,
  type ArgumentsHost,
  type ExecutionContext,
  type INestApplication,
  type LoggerService,
  type ModuleMetadata,
  type NestInterceptor,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { MapResponse, RemoldModule, SkipMapping } from '@remold/nest';
import type { Response } from 'express';
import { concatMap } from 'rxjs';
import type { Settings, SharedCase, Table } from '../cases/case';
import { viewerOf } from '../cases/fixtures';
import { nestCases } from '../cases/nest';
import { sharedCases } from '../cases/shared';
import { announce, listen, platform, setUp, type Address } from './host';
import { replyOf } from './replies';

const logger: LoggerService = { log() {}, warn: console.error, error: console.error };

/** Passes each result on a little later, as a tracing interceptor does. */
const wrapper: NestInterceptor = {
  intercept: (_, next) => next.handle().pipe(concatMap(async (result) => result)),
};

async function serve(
  metadata: ModuleMetadata,
  prepare?: (app: INestApplication) => void,
): Promise<number> {
  @Module(metadata)
  class App {}

  const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(App, adapter, { logger, abortOnError: false });
  if (setUp === 'wrapped') app.useGlobalInterceptors(wrapper);
  prepare?.(app);
  await app.init();
  if (adapter instanceof FastifyAdapter) await adapter.getInstance().ready();
  return listen(app.getHttpServer());
}

function controllerOf(path: string, { mapper, options, handle, recover }: SharedCase): Type {
  @Controller(path)
  class Route {
    @Get()
    async answer(@Res({ passthrough: mapper !== undefined }) response: Response) {
      const reply = replyOf(response);
      const closed = once(reply.raw, 'close').catch(() => {});
      const result = await handle(reply);
      // Otherwise Nest would add an empty answer to the one that the handler is sending.
      if (result === undefined) await closed;
      return result;
    }
  }

  const filter = {
    catch: (_: unknown, host: ArgumentsHost) =>
      recover?.(replyOf(host.switchToHttp().getResponse())),
  };
  if (mapper) (mapper === 'skip' ? SkipMapping() : MapResponse(mapper, options))(Route);
  if (recover) UseFilters(filter)(Route);
  return Route;
}

type Route = SharedCase & { readonly name: string; readonly path: string };

function serveShared(settings: Settings | null, routes: Route[]): Promise<number> {
  const context = (host: ExecutionContext) => viewerOf(host.switchToHttp().getRequest());
  const imports = settings ? [RemoldModule.forRoot({ ...settings, context })] : [];
  const controllers = routes
    .filter(({ place = 'handler' }) => place === 'handler')
    .map((route) => controllerOf(route.path, route));

  return serve({ imports, controllers }, (app) => {
    for (const { place, path, handle } of routes) {
      const handler = (_: unknown, response: Response) => void handle(replyOf(response));
      if (place === 'middleware') app.use(path, handler);
      if (place === 'platform') app.getHttpAdapter().get(path, handler);
    }
  });
}

const addresses: Table<Address> = {};

// An app is slow to start, so cases with equal settings share one.
const routesBySettings = new Map<string, Route[]>();
for (const [index, [name, route]] of Object.entries(sharedCases).entries()) {
  const key = JSON.stringify(route.settings === undefined ? { sealed: true } : route.settings);
  const routes = routesBySettings.get(key) ?? [];
  routesBySettings.set(key, [...routes, { ...route, name, path: `/${index}` }]);
}
for (const [key, routes] of routesBySettings) {
  const port = await serveShared(JSON.parse(key), routes);
  for (const { name, path } of routes) addresses[name] = { port, path };
}

for (const [name, { module, setUp: prepare }] of Object.entries(nestCases)) {
  addresses[name] = await serve(module(), prepare).then(
    (port) => ({ port, path: '/' }),
    (error: Error) => ({ startError: error.message }),
  );
}
announce(addresses);
