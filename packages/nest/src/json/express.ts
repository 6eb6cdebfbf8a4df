import { bigintsAsText, isStockExpressJson } from '@remold/core/adapter';
import type { Write } from './write';

export interface ExpressResponse {
  readonly app?: { get(setting: string): unknown };
  json(body: unknown, ...rest: unknown[]): unknown;
  send(text: string | undefined): unknown;
  get(header: string): unknown;
  set(header: string, value: string): unknown;
}

/** What `res.json` does once it has the text. */
function sendJsonText(response: ExpressResponse, text: string | undefined): unknown {
  if (!response.get('Content-Type')) response.set('Content-Type', 'application/json');
  return response.send(text);
}

export function writeOnExpress(response: ExpressResponse, write: Write): void {
  const { json } = response;
  response.json = (body, ...rest) => {
    if (!rest.length && isStockExpressJson(json, response))
      return sendJsonText(response, write(body));
    try {
      return json.call(response, body, ...rest);
    } catch (error) {
      // `res.json` throws before it sends anything, unless the app has its own way with a bigint.
      if (!(error instanceof TypeError && error.message.includes('BigInt'))) throw error;
      return json.call(response, bigintsAsText(body), ...rest);
    }
  };
}
