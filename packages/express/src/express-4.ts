import type { Request, Response } from 'express';

/** Only Express 4 has `sendfile`. */
const isExpress4 = (res: Response): boolean => 'sendfile' in res;

/** The body among the arguments of a send. Express 4 also takes `(body, status)` and the reverse. */
export function takeStatus(res: Response, args: unknown[]): unknown {
  if (args.length !== 2 || !isExpress4(res)) return args[0];
  const [body, status] = typeof args[1] === 'number' ? args : [args[1], args[0]];
  res.statusCode = status as number;
  return body;
}

/** The parsers of Express 4 leave `{}` for a body that is absent, or of a type they do not read. */
export function parsedBody(req: Request, res: Response): unknown {
  const body: unknown = req.body;
  const isUnread = isExpress4(res) && !('_body' in req) && !req.readableEnded;
  return isUnread && body?.constructor === Object && !Object.keys(body).length ? undefined : body;
}
