import type { IncomingMessage, ServerResponse } from 'node:http';
import { Logger } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { isFile, setCleared } from './clearance';
import { isOpenApiDocument } from './json-body';
import { isUnmappedJson, watchResponse } from './watch-response';

type Done = (error?: Error | null) => void;
type IsExempt = (path: string) => boolean;

interface FastifyReply {
  readonly raw: ServerResponse;
  readonly statusCode: number;
  getHeader(name: string): unknown;
}

const logger = new Logger('Remold');
const handled = new WeakSet<ServerResponse>();

/** From here on, only what the handler's own decorators say clears the response. */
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

function seal(response: ServerResponse, isExempt: IsExempt): void {
  setCleared(response, isExempt(pathOf(response.req)));
  response.on('pipe', (source) => isFile(source) && setCleared(response, true));
  watchResponse(response, () => {
    logger.error(refusalOf(response));
    return true;
  });
}

/** Looks at a whole body before it is compressed, and while the status can still change. */
function refusesBody(
  response: ServerResponse,
  status: number,
  contentType: unknown,
  body: unknown,
): boolean {
  if (isFile(body)) setCleared(response, true);
  const isWhole = body == null || typeof body === 'string' || body instanceof Uint8Array;
  if (!isUnmappedJson(response, { status, contentType, body, isWhole })) return false;
  // Swagger's routes belong to no controller, and their paths are the app's to choose.
  if (handled.has(response) || !isOpenApiDocument(body)) return true;
  setCleared(response, true);
  return false;
}

function sealExpress(adapter: AbstractHttpAdapter, isExempt: IsExempt): void {
  adapter.use(
    (_: unknown, response: ServerResponse & { send(body: unknown): unknown }, next: Done) => {
      seal(response, isExempt);
      const { send } = response;
      response.send = (...args) => {
        const [body] = args;
        const type = response.getHeader('content-type');
        // Typed, it is refused further down even if it is compressed on the way.
        if (
          typeof body === 'string' &&
          refusesBody(response, response.statusCode, type, body) &&
          !response.headersSent
        ) {
          response.setHeader('content-type', 'application/json');
        }
        return send.apply(response, args);
      };
      next();
    },
  );
}

function sealFastify(adapter: AbstractHttpAdapter, isExempt: IsExempt): void {
  const fastify = adapter.getInstance<{ addHook(name: string, hook: unknown): void }>();
  fastify.addHook('onRequest', (_: unknown, reply: FastifyReply, done: Done) => {
    seal(reply.raw, isExempt);
    done();
  });
  fastify.addHook('onSend', (_: unknown, reply: FastifyReply, body: unknown, done: Done) => {
    const refused = refusesBody(reply.raw, reply.statusCode, reply.getHeader('content-type'), body);
    if (refused) (body as { destroy?: () => void }).destroy?.();
    done(refused ? refusalOf(reply.raw) : null);
  });
}

/** Watches every response of a server, from before the app's own middleware. */
export function sealServer(adapter: AbstractHttpAdapter, isExempt: IsExempt): void {
  const type = adapter.getType();
  if (type === 'express') sealExpress(adapter, isExempt);
  else if (type === 'fastify') sealFastify(adapter, isExempt);
  else throw new TypeError(`The sealed mode works on Express and Fastify, not on ${type}`);
}
