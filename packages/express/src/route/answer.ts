import { hasNoBody } from '@remold/core/adapter';
import { isSuccess } from '@remold/http';
import type { Request, Response } from 'express';
import { noResultError } from '../response/report';
import { stateOf, type ChosenMapper } from '../response/state';
import { watchForAnswer } from './own-answer';

interface Answering {
  readonly status: number;
  readonly mapper: ChosenMapper | undefined;
  readonly handle: () => unknown;
}

const isSuccessWithBody = (status: number): boolean => isSuccess(status) && !hasNoBody(status);

function sendResult(req: Request, res: Response, mapper: ChosenMapper, result: unknown): void {
  // An arrow function that ends in `res.status(404)` returns the response.
  if (result !== undefined && result !== res) {
    stateOf(res).resultMapper = mapper;
    res.json(result);
  } else if (isSuccessWithBody(res.statusCode)) throw noResultError(req);
  else res.end();
}

/** Runs a handler and sends its result, unless it has answered by itself. */
export async function answer(
  req: Request,
  res: Response,
  { status, mapper, handle }: Answering,
): Promise<void> {
  const hasAnswered = watchForAnswer(res);
  const earlierStatus = res.statusCode;
  // Set first, so that the handler can change it. A 204 would drop a body that the handler sends.
  const startStatus = isSuccessWithBody(status) ? status : 200;
  if (!res.headersSent) res.statusCode = startStatus;
  try {
    const result = await handle();
    if (hasAnswered()) return;
    if (res.statusCode === startStatus) res.statusCode = status;
    if (mapper) sendResult(req, res, mapper, result);
    else res.end();
  } catch (error) {
    // Many error handlers keep any status but 200.
    if (!res.headersSent && res.statusCode === status) res.statusCode = earlierStatus;
    throw error;
  }
}
