import { hasNoBody, isJsonType } from '@remold/core/adapter';

/** What is known of a response when its first part is about to go out. */
export interface Outgoing {
  readonly status: number;
  readonly contentType: unknown;
  /** The first chunk, if there is one yet. */
  readonly body?: unknown;
  /** Whether `body` is all of it. */
  readonly isWhole?: boolean;
}

/** The types that Node, Express and Fastify give to text when the app names none. */
const DEFAULT_TYPE = /^(?:$|text\/(?:html|plain)\b)/i;
const JSON_START = /^\s*(?:\{\s*(?:"|$)|\[\s*(?:[{["]|$))/;
const OPENAPI_KEY =
  /^(?:openapi|info|jsonSchemaDialect|servers|paths|webhooks|components|security|tags|externalDocs|x-.*)$/;

function textOf(body: unknown, maxLength = Infinity): string {
  if (typeof body === 'string') return body.slice(0, maxLength);
  return body instanceof Uint8Array ? new TextDecoder().decode(body.subarray(0, maxLength)) : '';
}

function parse(body: unknown): unknown {
  try {
    return JSON.parse(textOf(body));
  } catch {
    return undefined;
  }
}

/** Whether this is a 2xx body of JSON, by its type or, where the app named none, by its text. */
export function isJsonBody({ status, contentType, body, isWhole }: Outgoing): boolean {
  if (status < 200 || status > 299 || hasNoBody(status)) return false;
  if (isWhole && textOf(body, 1) === '') return false;
  const type = String(contentType ?? '');
  if (isJsonType(type)) return true;
  if (!DEFAULT_TYPE.test(type) || !JSON_START.test(textOf(body, 256))) return false;
  return !isWhole || parse(body) !== undefined;
}

/** No other key is allowed, so a record cannot pass by having these added to it. */
export function isOpenApiDocument(body: unknown): boolean {
  const keys = Object.keys(Object(parse(body)));
  return (
    ['openapi', 'info', 'paths'].every((key) => keys.includes(key)) &&
    keys.every((key) => OPENAPI_KEY.test(key))
  );
}
