import type { IncomingMessage, ServerResponse } from 'node:http';
import { PassThrough } from 'node:stream';
import { Logger } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import {
  removeBodyHeaders,
  ResponseWatcher,
  watchExpressSenders,
  type HeaderStore,
} from '@remold/http';
import { isCleared, isFile, setCleared } from './clearance';
import { isOpenApiDocument } from './openapi-document';

type Done = (error?: Error | null) => void;
type IsExempt = (path: string) => boolean;

interface FastifyReply extends HeaderStore {
  readonly raw: ServerResponse;
}

const FAILURE = {
  type: 'application/json',
  text: JSON.stringify({ statusCode: 500, message: 'Internal server error' }),
};

const logger = new Logger('Remold');
const handled = new WeakSet<ServerResponse>();

/** Once a controller handles the request, exemptions by path or for OpenAPI no longer apply. */
export function enterController(response: ServerResponse): void {
  handled.add(response);
  setCleared(response, false);
}

function pathOf(request: IncomingMessage & { originalUrl?: string }): string {
  return (request.originalUrl ?? request.url ?? '').replace(/\?.*/s, '');
}

function refusalOf({ req }: ServerResponse): Error {
  return new Error(
    `${req.method} ${pathOf(req)} tried to send JSON that no mapper wrote. ` +
      'Return the value from a handler with @MapResponse(mapper), or add @SkipMapping()',
  );
}

function seal(response: ServerResponse, isExempt: IsExempt): ResponseWatcher {
  setCleared(response, isExempt(pathOf(response.req)));
  return new ResponseWatcher(response, {
    isCleared: () => isCleared(response),
    refuses(body) {
      // Swagger's routes belong to no controller, and their paths are the app's to choose.
      if (handled.has(response) || !isOpenApiDocument(body)) return true;
      setCleared(response, true);
      return false;
    },
    onCutOff() {
      logger.error(refusalOf(response));
      return FAILURE;
    },
  });
}

function sealExpress(adapter: AbstractHttpAdapter, isExempt: IsExempt): void {
  adapter.use((_: unknown, response: ServerResponse, next: Done) => {
    const watcher = seal(response, isExempt);
    watchExpressSenders(response, watcher, () => watcher.cutOff());
    next();
  });
}

/** `@fastify/static` for Fastify 4 sends a file through a stream that imitates a response. */
const isStaticFile = (body: unknown): boolean =>
  body instanceof PassThrough &&
  'setHeader' in body &&
  typeof Reflect.get(body, 'filename') === 'string';

function refusesReply(watcher: ResponseWatcher, reply: FastifyReply, body: unknown): boolean {
  // Compression would hide the file from the watcher.
  if (isFile(body) || isStaticFile(body)) setCleared(reply.raw, true);
  const type = reply.getHeader('content-type');
  const isWhole = body == null || typeof body === 'string' || body instanceof Uint8Array;
  return isWhole ? watcher.refusesBody(body, type) : watcher.refusesType(type);
}

function sealFastify(adapter: AbstractHttpAdapter, isExempt: IsExempt): void {
  const fastify = adapter.getInstance<{ addHook(name: string, hook: unknown): void }>();
  const watchers = new WeakMap<ServerResponse, ResponseWatcher>();
  const watcherOf = (raw: ServerResponse): ResponseWatcher => {
    if (!watchers.has(raw)) watchers.set(raw, seal(raw, isExempt));
    return watchers.get(raw)!;
  };
  // If the plugin behind `app.use` is registered already, its hook runs before the one below.
  if ('use' in fastify) {
    adapter.use((_: unknown, response: ServerResponse, next: Done) => {
      watcherOf(response);
      next();
    });
  }
  fastify.addHook('onRequest', (_: unknown, reply: FastifyReply, done: Done) => {
    watcherOf(reply.raw);
    done();
  });
  // A mapped body that could not be written does not clear what an error handler sends.
  fastify.addHook('onError', (_: unknown, reply: FastifyReply, _error: unknown, done: Done) => {
    if (handled.has(reply.raw)) setCleared(reply.raw, false);
    done();
  });
  fastify.addHook('onSend', (_: unknown, reply: FastifyReply, body: unknown, done: Done) => {
    if (!refusesReply(watcherOf(reply.raw), reply, body)) return done(null);
    (body as { destroy?: () => void }).destroy?.();
    removeBodyHeaders(reply);
    done(refusalOf(reply.raw));
  });
}

/** Watches every response of a server, from before the app's own middleware. */
export function sealServer(adapter: AbstractHttpAdapter, isExempt: IsExempt): void {
  const type = adapter.getType();
  if (type === 'express') sealExpress(adapter, isExempt);
  else if (type === 'fastify') sealFastify(adapter, isExempt);
  else throw new TypeError(`The sealed mode works on Express and Fastify, not on ${type}`);
}
