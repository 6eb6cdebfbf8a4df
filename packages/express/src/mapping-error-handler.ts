import type { ErrorRequestHandler } from 'express';
import { described } from './description';
import { RequestMappingError } from './request-mapping-error';
import { stateOf } from './response/state';

/**
 * Answers the failures of `mapRoute` and `mapRequest` as RFC 9457 problem documents, and passes other errors on.
 *
 * @example
 * app.use(mappingErrorHandler()); // after the routes
 */
export function mappingErrorHandler(): ErrorRequestHandler {
  const handler: ErrorRequestHandler = (error: unknown, _req, res, next) => {
    if (!(error instanceof RequestMappingError) || res.headersSent) return next(error);
    const { status, errors } = error;
    // A route's mapper for 400 describes the app's own errors, and could drop these issues.
    stateOf(res).errorMapper = undefined;
    res
      .status(status)
      .type('application/problem+json')
      .json({
        type: 'about:blank',
        title: 'Bad Request',
        status,
        detail: `The request has ${errors.length} ${errors.length === 1 ? 'issue' : 'issues'}.`,
        errors,
      });
  };
  return described({ kind: 'mappingErrorHandler' }, handler);
}
