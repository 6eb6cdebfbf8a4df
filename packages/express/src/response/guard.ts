import { ReadStream } from 'node:fs';
import { hasNoBody, isJsonBody, isJsonType } from '@remold/core/adapter';
import type { NextFunction, Request, Response } from 'express';
import { takeStatus } from '../express-4';
import { headerIn, startOf } from './written';
import { cutOff, failStatus, isSuccess, removeBodyHeaders } from './fail';
import { wrap, type Method } from './method';
import { reportCutOff, unmappedError, warnOfBypass } from './report';
import { defaultsOf, stateOf } from './state';

/**
 * Watches every way of sending for 2xx JSON that no mapper wrote. A sealed app refuses it; in any
 * other, a route that has a mapper gets a warning.
 */
export function guard(req: Request, res: Response, next: NextFunction): void {
  const state = stateOf(res);
  if (state.isGuarded) return;
  state.isGuarded = true;

  let isFile = false;
  let isCutOff = false;
  let isEmpty = false;
  let hasStarted = false;
  // Node does not always keep the headers that `writeHead` is given.
  let writtenType: unknown;
  const contentType = (): string => String(writtenType ?? res.getHeader('content-type') ?? '');

  /** `isJson` is asked last, since most responses are settled without a look at the body. */
  function mustRefuse(isJson: () => boolean, status = res.statusCode): boolean {
    const hasData = state.hasFailed || (isSuccess(status) && !hasNoBody(status));
    if (state.isMapped || !hasData) return false;
    const mapper = state.mappers.current;
    if (mapper === 'skip') return false;
    if (defaultsOf(res).sealed) return isJson();
    if (mapper && !state.hasFailed && isJson()) warnOfBypass(req, mapper.middleware);
    return false;
  }

  function refuseAtOnce(): void {
    isCutOff = true;
    reportCutOff(req, res);
    cutOff(res);
  }

  /** Nothing of a whole body has been written yet, so the error handlers can answer instead. */
  const wholeBody =
    (isJson: (body: unknown) => boolean) =>
    (send: Method): Method =>
    (...args) => {
      if (isCutOff) return res;
      const body = takeStatus(res, args);
      if (!mustRefuse(() => isJson(body))) return send(...args);
      if (state.hasFailed || res.headersSent) refuseAtOnce();
      else {
        removeBodyHeaders(res);
        failStatus(res);
        (req.next ?? next)(unmappedError(req, res));
      }
      return res;
    };

  const hasJsonStart = (chunk: unknown): boolean => {
    const start = startOf(chunk);
    return start !== '' && isJsonBody(contentType(), start);
  };

  const partOfBody =
    (isLast: boolean) =>
    (write: Method): Method =>
    (...args) => {
      if (!isCutOff && !hasStarted && !isFile && !state.isMapped) {
        if (mustRefuse(() => hasJsonStart(args[0]))) refuseAtOnce();
        const start = startOf(args[0]);
        hasStarted = start.trim() !== '';
        isEmpty = isLast && start === '';
      }
      if (!isCutOff) return write(...args);
      // The handler may be waiting for its write to finish.
      const callback = args.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return isLast ? res : true;
    };

  const head =
    (writeHead: Method): Method =>
    (...args) => {
      if (isCutOff) return res;
      if (state.isMapped || isFile) return writeHead(...args);
      writtenType = headerIn(args, 'content-type');
      const length = headerIn(args, 'content-length') ?? res.getHeader('content-length');
      const hasBody = !isEmpty && req.method !== 'HEAD' && String(length) !== '0';
      const status = Number(args[0]);
      // An error handler may set its status here, and nowhere else.
      if (args.length > 1 || status !== res.statusCode) state.hasFailed = false;
      if (!mustRefuse(() => hasBody && isJsonType(contentType()), status))
        return writeHead(...args);
      refuseAtOnce();
      return res;
    };

  const anyValue = wholeBody((body) => body !== undefined);
  const isDirect = !Object.hasOwn(res, 'json');
  wrap(res, 'json', anyValue);
  if (isDirect) state.directJson = res.json;
  wrap(res, 'jsonp', anyValue);
  wrap(res, 'send', wholeBody(hasJsonStart));
  wrap(res, 'writeHead', head);
  wrap(res, 'write', partOfBody(false));
  wrap(res, 'end', partOfBody(true));
  // This is how `express.static`, `res.sendFile` and `res.download` send.
  res.on('pipe', (source) => (isFile = source instanceof ReadStream));
}
