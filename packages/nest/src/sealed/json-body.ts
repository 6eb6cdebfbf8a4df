import { hasNoBody, isJsonBody } from '@remold/core/adapter';

/** What is known of a response when its first part is about to go out. */
export interface Outgoing {
  readonly status: number;
  readonly contentType: unknown;
  /** The first chunk, if there is one yet. */
  readonly body?: unknown;
  /** Whether `body` is all of it. */
  readonly isWhole?: boolean;
}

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
export function isSuccessWithJson({ status, contentType, body, isWhole }: Outgoing): boolean {
  if (status < 200 || status > 299 || hasNoBody(status)) return false;
  if (isWhole && textOf(body, 1) === '') return false;
  return isJsonBody(contentType, textOf(body, 256));
}

/** No other key is allowed, so a record cannot pass by having these added to it. */
export function isOpenApiDocument(body: unknown): boolean {
  const keys = Object.keys(Object(parse(body)));
  return (
    ['openapi', 'info', 'paths'].every((key) => keys.includes(key)) &&
    keys.every((key) => OPENAPI_KEY.test(key))
  );
}
