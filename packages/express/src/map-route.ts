import type { Refusal } from '@remold/core/adapter';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { asMapper } from './active-mapper';
import { described } from './description';
import { requestReader, type RequestModels } from './request-reader';
import { errorsInstaller, responseInstaller } from './response/install';
import { answer } from './route/answer';
import { describeRoute, type MapRouteOptions } from './route/options';
import type { CheckedOptions, ResultFault, RouteInput, Unwidened } from './route/types';

/** `next` would read these values as "no error", and go on to a handler that was not meant to run. */
function asFailure(thrown: unknown): unknown {
  if (thrown && thrown !== 'route' && thrown !== 'router') return thrown;
  return new Error(`The route failed with ${thrown === '' ? 'an empty string' : String(thrown)}`);
}

/**
 * A whole route: it maps the request, calls the handler with the models, and sends the result
 * through `response`. A bad request, a throw and a rejection go to `next`.
 *
 * @example
 * app.get('/users/:id', mapRoute({ params: toId, response: toUser }, ({ params }) => find(params.id)));
 */
export function mapRoute<const Route extends MapRouteOptions, Result extends Unwidened = unknown>(
  options: Route & NoInfer<CheckedOptions<Route>>,
  handler: ((input: NoInfer<RouteInput<Route>>, req: Request, res: Response) => Result) &
    NoInfer<Refusal<ResultFault<Result, Route>>>,
): RequestHandler;
export function mapRoute(
  options: MapRouteOptions,
  handler: (input: never, req: Request, res: Response) => unknown,
): RequestHandler {
  const route = describeRoute(options);
  if (typeof handler !== 'function') {
    throw new TypeError('mapRoute needs a handler, as in mapRoute({ response }, handler)');
  }
  const installErrors = errorsInstaller(route.errors, options.context);
  const installResponse = route.response && responseInstaller(route.response);
  const readRequest = requestReader(route.request, options.context);

  function middleware(req: Request, res: Response, next: NextFunction): void {
    const fail = (thrown: unknown): void => next(asFailure(thrown));
    try {
      installErrors(middleware, req, res, next);
      const { mapper, refusal } = installResponse?.(middleware, req, res, next) ?? {};
      if (refusal) return fail(refusal);

      const respond = (models: RequestModels): void => {
        const input = mapper ? { ...models, mapper: asMapper(mapper.prepared.step) } : models;
        const handle = (): unknown => handler(input as never, req, res);
        answer(req, res, { route, mapper, handle }).catch(fail);
      };
      readRequest(req, res, respond, fail);
    } catch (thrown) {
      fail(thrown);
    }
  }
  return described(route, middleware);
}
