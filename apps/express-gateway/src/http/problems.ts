import { STATUS_CODES } from 'node:http';
import { each, integer, mapper, string } from '@remold/core';
import type { ErrorRequestHandler, RequestHandler, Response } from 'express';

const PROBLEM_JSON = 'application/problem+json';

/** Has a `status`, like the errors of Express's own middleware. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const toProblem = mapper(
  {
    type: string,
    title: string,
    status: integer,
    detail: string,
    errors: each(string, { max: 0 }),
  },
  { name: 'Problem', description: 'An RFC 9457 problem document' },
);

/** Describes one of a route's `errors`, and replaces its default media type. */
export const problemResponse = (description: string): object => ({
  description,
  content: { [PROBLEM_JSON]: {} },
});

/** Answers in the form that `mappingErrorHandler` uses. */
function sendProblem(res: Response, status: number, detail: string): void {
  res
    .status(status)
    .type(PROBLEM_JSON)
    .json({ type: 'about:blank', title: STATUS_CODES[status], status, detail, errors: [] });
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
