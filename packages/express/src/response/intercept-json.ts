import { hasNoBody } from '@remold/core/adapter';
import type { Response } from 'express';
import { unlessClientLeaves } from '../client-leaves';
import { takeStatus } from '../express-4';
import { allowBigints } from './bigints';
import { failStatus, FAILURE_TEXT, isSuccess } from './fail';
import { hold } from './hold';
import { inheritsStockJson, sendJsonText } from './json-text';
import { wrap, type Method } from './method';
import { stateOf, type RouteMapper } from './state';

function isRecordOrList(body: unknown): boolean {
  return typeof body === 'object' && body !== null && !ArrayBuffer.isView(body);
}

/** Passes each 2xx body of `res.json`, `res.jsonp` and `res.send(object)` through its mapper. */
export function interceptJson(res: Response): void {
  const state = stateOf(res);
  if (state.isIntercepted) return;
  state.isIntercepted = true;
  let isSending = false;

  /** Does all that can fail for a mapped body, and gives the function that sends it. */
  function ready(
    send: Method,
    isDirect: boolean,
    mapper: RouteMapper,
    mapped: unknown,
  ): () => unknown {
    if (isDirect && inheritsStockJson(res)) {
      const text = mapper.write(mapped);
      return () => sendJsonText(res, text);
    }
    const body = allowBigints(res, mapped);
    return () => send(body);
  }

  function sendMapped(send: () => unknown): unknown {
    // Middleware that wrapped these methods earlier may call another of them in turn.
    isSending = state.isMapped = true;
    try {
      return send();
    } catch (error) {
      state.isMapped = false;
      throw error;
    } finally {
      isSending = false;
    }
  }

  function fail(send: Method, mapper: RouteMapper, error: unknown): unknown {
    // A 204 drops its body, so it need not fit. One that does fit still gives the ETag.
    if (hasNoBody(res.statusCode)) return sendMapped(() => send(undefined));
    failStatus(res);
    mapper.onError(error);
    return res;
  }

  function sendLater(
    send: Method,
    isDirect: boolean,
    mapper: RouteMapper,
    mapBody: (signal: AbortSignal) => Promise<unknown>,
  ): Response {
    const release = hold(res);
    const onMapped = (mapped: unknown): void => {
      release();
      sendMapped(ready(send, isDirect, mapper, mapped));
    };
    const onError = (error: unknown): void => {
      release();
      try {
        fail(send, mapper, error);
      } catch (sendError) {
        // The handler has returned, so a throw would end the process.
        mapper.onError(sendError);
      }
    };
    unlessClientLeaves(res, mapBody, onMapped, onError);
    return res;
  }

  /** `isDirect`: nothing but the guard lies between `send` and the inherited `json`. */
  const mapping =
    (isDirect: boolean) =>
    (send: Method): Method =>
    (...args) => {
      const body = takeStatus(res, args);
      // The handler may send again, unaware of the 500. An error handler sets a status of its own.
      if (state.hasFailed) return res.headersSent ? res : res.type('text').send(FAILURE_TEXT);
      const mapper = state.mappers.current;
      if (isSending || !mapper || mapper === 'skip' || !isSuccess(res.statusCode)) {
        return send(body);
      }

      const { mapLater } = mapper;
      if (mapLater) return sendLater(send, isDirect, mapper, (signal) => mapLater(body, signal));

      let sendReady: () => unknown;
      try {
        sendReady = ready(send, isDirect, mapper, mapper.map(body));
      } catch (error) {
        return fail(send, mapper, error);
      }
      return sendMapped(sendReady);
    };

  wrap(res, 'json', mapping(res.json === state.directJson));
  wrap(res, 'jsonp', mapping(false));
  // Express does the same, but only after an earlier wrapper, such as a cache, has seen the object.
  wrap(
    res,
    'send',
    (send) =>
      (...args) =>
        !isSending && isRecordOrList(args[0]) ? (res.json as Method)(...args) : send(...args),
  );
}
