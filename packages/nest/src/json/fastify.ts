import { bigintsAsText } from '@remold/core/adapter';
import type { JsonWriter, Write } from '@remold/http';
import { serializeRouteWith } from './fastify-route';

export interface FastifyReply {
  send(body: unknown): unknown;
  serialize(body: unknown): unknown;
}

function canSerialize(reply: FastifyReply, body: unknown): boolean {
  try {
    reply.serialize(body);
    return true;
  } catch {
    return false;
  }
}

export function writeOnFastify(reply: FastifyReply, write: Write, jsonWriter?: JsonWriter): void {
  const isWrapped = Object.hasOwn(reply, 'send');
  const send = reply.send.bind(reply);
  reply.send = (body) => {
    const isStream = typeof Object(body).pipe === 'function' || ArrayBuffer.isView(body);
    if (isStream || body instanceof Error) return send(body);

    const route = jsonWriter !== 'framework' && serializeRouteWith(write, reply);
    // A hook or a wrapper may write the body itself, so it gets no bigint.
    if (route && !route.hasHooks && !isWrapped && typeof body === 'object') return send(body);
    const converted = bigintsAsText(body);
    // `reply.send` does not throw, so the app's serializer is tried beforehand.
    const isLeftToApp = !route && converted !== body && canSerialize(reply, body);
    return send(isLeftToApp ? body : converted);
  };
}
