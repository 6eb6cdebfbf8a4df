import { isStockExpressJson } from '@remold/core/adapter';
import type { Response } from 'express';

/** Whether the `json` that `res` inherits would only call `JSON.stringify`, and then `sendJsonText`. */
export function inheritsStockJson(res: Response): boolean {
  return !res.headersSent && isStockExpressJson((Object.getPrototypeOf(res) as Response).json, res);
}

/** What `res.json` does once it has the text. */
export function sendJsonText(res: Response, text: string | undefined): Response {
  if (!res.get('Content-Type')) res.set('Content-Type', 'application/json');
  return res.send(text);
}
