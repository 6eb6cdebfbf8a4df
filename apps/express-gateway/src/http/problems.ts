import { STATUS_CODES } from 'node:http';
import type { ErrorRequestHandler, RequestHandler, Response } from 'express';

/** Answers with an RFC 9457 problem document, in the form that `mappingErrorHandler` uses. */
export function sendProblem(
  res: Response,
  status: number,
  detail: string,
  errors: object[] = [],
): void {
  res
    .status(status)
    .type('application/problem+json')
    .json({ type: 'about:blank', title: STATUS_CODES[status], status, detail, errors });
}

export const unknownRoute: RequestHandler = (_req, res) => {
  sendProblem(res, 404, 'There is no such route. Try GET /feed.');
};

/** Express marks the client's faults with a 4xx status. The text of other errors stays in the log. */
export const otherErrors: ErrorRequestHandler = (
  error: Error & { status?: number },
  _req,
  res,
  next,
) => {
  if (res.headersSent) return next(error);
  const { status = 500 } = error;
  if (status < 500) return sendProblem(res, status, error.message);
  console.error(error);
  sendProblem(res, 500, 'The gateway could not answer.');
};
