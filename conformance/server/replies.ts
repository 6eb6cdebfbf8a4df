import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { Response } from 'express';
import type { FastifyReply } from 'fastify';
import type { Reply } from '../cases/case';
import { earlyMethodsOf } from './host';

/** Gives a response of Express, Fastify or Node the one interface that the cases are written for. */
export function replyOf(response: Response | FastifyReply | ServerResponse): Reply {
  const isFastify = 'raw' in response;
  const raw = isFastify ? response.raw : response;
  // The two frameworks agree on these three methods.
  const framework = response as Response;
  const reply: Reply = {
    raw,
    early: earlyMethodsOf(raw),
    status: (code) => (framework.status(code), reply),
    headers(values) {
      for (const [name, value] of Object.entries(values)) framework.header(name, value);
      return reply;
    },
    send(body) {
      if (body instanceof Readable && !isFastify) body.pipe(raw);
      else framework.send(body);
    },
  };
  return reply;
}
