import { HttpHeaders, HttpRequest, type HttpContext } from '@angular/common/http';
import { writeRequest, type Operation } from '@remold/core/client';
import type { ApiOptions } from './options';

export type Input = Parameters<typeof writeRequest>[1] & { readonly context?: HttpContext };

/** Angular parses JSON where it can, so that interceptors and tests see objects as they usually do. */
export function responseTypeOf({ responses }: Operation): 'json' | 'text' | 'arraybuffer' {
  const readers = Object.entries<unknown>(responses);
  if (readers.some(([, reader]) => reader === 'binary')) return 'arraybuffer';
  // A response that is declared empty may still have text, such as "Created", unless it is a 204.
  const mayBeText = ([status, reader]: [string, unknown]): boolean =>
    reader === 'text' || (reader === 'empty' && status !== '204');
  return readers.some(mayBeText) ? 'text' : 'json';
}

/** A JSON object or list is passed parsed, for the same reason. Angular writes the same text again. */
function bodyOf(body: unknown, contentType = ''): unknown {
  if (typeof body !== 'string' || !/[/+]json\b/i.test(contentType)) return body ?? null;
  try {
    const parsed: unknown = JSON.parse(body);
    // Angular would send a string without its quotes, and parsing rounds a large integer.
    return parsed && typeof parsed === 'object' && JSON.stringify(parsed) === body ? parsed : body;
  } catch {
    return body;
  }
}

export function httpRequestOf(
  operation: Operation,
  input: Input,
  { baseUrl, headers: shared }: ApiOptions,
): HttpRequest<unknown> {
  const { method, url, headers: own, body } = writeRequest(operation, input, baseUrl);
  let headers = new HttpHeaders();
  const common = Object.entries((typeof shared === 'function' ? shared() : shared) ?? {});
  for (const [name, value] of [...common, ...Object.entries(own)])
    if (value != null) headers = headers.set(name, value);
  // The browser sets this header itself, with the boundary between the parts.
  if (body instanceof FormData) headers = headers.delete('content-type');

  const responseType = responseTypeOf(operation);
  return new HttpRequest(method, url, bodyOf(body, own['content-type']), {
    headers,
    context: input.context,
    responseType,
    // The transfer cache would put the file into the page's HTML, and drop its media type.
    transferCache: responseType === 'arraybuffer' ? false : undefined,
  });
}
