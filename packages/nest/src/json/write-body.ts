import type { ServerResponse } from 'node:http';
import {
  prepareJson,
  removeBodyHeaders,
  type ExpressResponse,
  type JsonWriter,
  type Write,
} from '@remold/http';
import { setCleared } from '../sealed/clearance';
import { writeOnFastify, type FastifyReply } from './fastify';

/** Shared by the ESM and CommonJS copies. */
const WRITES_BODY = Symbol.for('remold.nest.writesBigints');

type JsonResponse = ServerResponse & ExpressResponse & { json(...args: unknown[]): unknown };

function writeOnExpress(response: JsonResponse, write: Write, jsonWriter?: JsonWriter): void {
  const { json } = response;
  response.json = (body, ...rest) => {
    const send = (value: unknown): unknown => json.call(response, value, ...rest);
    try {
      return prepareJson(response, body, { send, json: !rest.length && json, write, jsonWriter })();
    } catch (error) {
      // An exception filter answers in place of this body.
      setCleared(response, false);
      if (!response.headersSent) removeBodyHeaders(response);
      throw error;
    }
  };
}

/**
 * Replaces the platform's final `JSON.stringify` with `write`. If the app has its own serializer,
 * only bigints are converted. Both happen after every interceptor.
 */
export function writeBodyWith(write: Write, response: object, jsonWriter?: JsonWriter): void {
  if (WRITES_BODY in response) return;
  Reflect.set(response, WRITES_BODY, true);
  if ('serialize' in response) writeOnFastify(response as FastifyReply, write, jsonWriter);
  else if ('json' in response) writeOnExpress(response as JsonResponse, write, jsonWriter);
}
