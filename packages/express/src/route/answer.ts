import { hasNoBody } from '@remold/core/adapter';
import { isSuccess } from '@remold/http';
import type { Request, Response } from 'express';
import type { RouteDescription } from '../description';
import { noResultError } from '../response/report';
import { stateOf, type ChosenMapper } from '../response/state';
import { allowsNull } from './allows-null';
import { watchForAnswer } from './own-answer';

interface Answering {
  readonly route: RouteDescription;
  readonly mapper: ChosenMapper | undefined;
  readonly handle: () => unknown;
}

const isSuccessWithBody = (status: number): boolean => isSuccess(status) && !hasNoBody(status);

/** Runs a handler and sends its result, unless it has answered by itself. */
export async function answer(
  req: Request,
  res: Response,
  { route: { status, response }, mapper, handle }: Answering,
): Promise<void> {
  const hasAnswered = watchForAnswer(res);
  const earlierStatus = res.statusCode;
  // Set first, so that the handler can change it. A 204 would drop a body that the handler sends.
  const startStatus = isSuccessWithBody(status) ? status : 200;
  if (!res.headersSent) res.statusCode = startStatus;
  try {
    const result = await handle();
    // An arrow function that ends in `res.status(404)` returns the response.
    const isBody =
      result === null
        ? response && (await allowsNull(response))
        : result !== undefined && result !== res;
    if (hasAnswered()) return;
    if (res.statusCode === startStatus) res.statusCode = status;
    if (mapper && isBody) {
      stateOf(res).resultMapper = mapper;
      res.json(result);
    } else if (mapper && isSuccessWithBody(res.statusCode)) throw noResultError(req, result);
    else res.end();
  } catch (error) {
    // Many error handlers keep any status but 200.
    if (!res.headersSent && res.statusCode === status) res.statusCode = earlierStatus;
    throw error;
  }
}
