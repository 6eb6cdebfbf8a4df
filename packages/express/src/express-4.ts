import { isExpress4 } from '@remold/http';
import type { Request, Response } from 'express';

/** The parsers of Express 4 leave `{}` for a body that is absent, or of a type they do not read. */
export function parsedBody(req: Request, res: Response): unknown {
  const body: unknown = req.body;
  const isUnread = isExpress4(res) && !('_body' in req) && !req.readableEnded;
  return isUnread && body?.constructor === Object && !Object.keys(body).length ? undefined : body;
}
