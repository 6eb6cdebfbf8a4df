import { bigintsAsText } from '@remold/core/adapter';

type Send = (body: unknown) => unknown;

interface ExpressResponse {
  json: Send;
}

interface FastifyReply {
  send: Send;
  serialize: Send;
}

const WRITES_BIGINTS = Symbol.for('remold.nest.writesBigints');

/** `res.json` throws before it sends anything, unless the app has its own way with a bigint. */
function retryOnExpress(response: ExpressResponse): void {
  const json = response.json.bind(response);
  response.json = (body, ...rest) => {
    try {
      return json(body, ...rest);
    } catch (error) {
      if (!(error instanceof TypeError && error.message.includes('BigInt'))) throw error;
      return json(bigintsAsText(body), ...rest);
    }
  };
}

/** `reply.send` does not throw, so the app's serializer is tried beforehand. */
function convertOnFastify(reply: FastifyReply): void {
  const send = reply.send.bind(reply);
  const canSerialize = (body: unknown): boolean => {
    try {
      reply.serialize(body);
      return true;
    } catch {
      return false;
    }
  };
  reply.send = (body) => {
    const isStream = typeof Object(body).pipe === 'function' || ArrayBuffer.isView(body);
    const converted = isStream || body instanceof Error ? body : bigintsAsText(body);
    return send(converted === body || canSerialize(body) ? body : converted);
  };
}

/** Converts as the body is sent, so that every interceptor still sees real bigints. */
export function sendBigintsAsText(response: object): void {
  if (WRITES_BIGINTS in response) return;
  Reflect.set(response, WRITES_BIGINTS, true);
  if ('serialize' in response) convertOnFastify(response as FastifyReply);
  else if ('json' in response) retryOnExpress(response as ExpressResponse);
}

/** For a chunk, an event or a message, which Nest hands to `JSON.stringify` with no hook between. */
export function withBigintsAsJson(mapped: unknown): unknown {
  const converted = bigintsAsText(mapped);
  if (converted === mapped) return mapped;
  if (typeof mapped !== 'object' || mapped === null || 'toJSON' in mapped) return converted;
  const toJSON = (): unknown => bigintsAsText(Array.isArray(mapped) ? [...mapped] : { ...mapped });
  return Reflect.defineProperty(mapped, 'toJSON', { value: toJSON }) ? mapped : converted;
}
