import { hasNoBody } from '@remold/core/adapter';
import {
  isSuccess,
  markPrivate,
  prepareJson,
  extractBody,
  wrap,
  type JsonWriter,
  type Method,
} from '@remold/http';
import type { Response } from 'express';
import { unlessClientLeaves } from '../client-leaves';
import { descriptionOf } from '../description';
import { inheritsStockJson } from './bundled-json';
import { markFailed } from './fail';
import { hold } from './hold';
import { defaultsOf, stateOf, type ChosenMapper } from './state';

function isRecordOrList(body: unknown): boolean {
  return typeof body === 'object' && body !== null && !ArrayBuffer.isView(body);
}

/** The mapper for the body that is being sent, if its status has one. */
function takeMapper(res: Response): ChosenMapper | undefined {
  const state = stateOf(res);
  const { resultMapper } = state;
  if (resultMapper) state.resultMapper = undefined;
  if (!isSuccess(res.statusCode)) return state.errorMapper?.(res.statusCode) ?? resultMapper;
  const mapper = resultMapper ?? state.mappers.current;
  return mapper === 'skip' ? undefined : mapper;
}

/** `mapRoute` also uses the quick writer if Express is bundled, where the default does not. */
function defaultWriter(res: Response, { middleware }: ChosenMapper): JsonWriter | undefined {
  const isRoute = descriptionOf(middleware)?.kind === 'mapRoute';
  return isRoute && inheritsStockJson(res) ? 'template' : undefined;
}

/** Passes each body of `res.json`, `res.jsonp` and `res.send(object)` through its mapper. */
export function interceptJson(res: Response): void {
  const state = stateOf(res);
  if (state.isIntercepted) return;
  state.isIntercepted = true;
  let isSending = false;

  /** Serializes a mapped body, which may throw, and returns the function that sends it. */
  function ready(
    send: Method,
    json: unknown,
    mapper: ChosenMapper,
    mapped: unknown,
  ): () => unknown {
    const { jsonWriter = defaultWriter(res, mapper), vary } = defaultsOf(res);
    const { write } = mapper.prepared;
    const sendReady = prepareJson(res, mapped, { send, json, write, jsonWriter });
    if (mapper.variesByViewer && !res.headersSent) markPrivate(res, vary);
    const description = isSuccess(res.statusCode) && descriptionOf(mapper.middleware);
    if (description && 'response' in description) description.response?.onSend?.(mapped, res.req);
    return sendReady;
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

  function fail(send: Method, mapper: ChosenMapper, error: unknown): unknown {
    // A 204 sends no body, so a mapping failure is ignored. Mapping is only tried for the ETag.
    if (hasNoBody(res.statusCode)) return sendMapped(() => send(undefined));
    markFailed(res);
    mapper.onError(error);
    return res;
  }

  function sendLater(
    send: Method,
    json: unknown,
    mapper: ChosenMapper,
    mapBody: (signal: AbortSignal) => Promise<unknown>,
  ): Response {
    const release = hold(res);
    const onMapped = (mapped: unknown): void => {
      release();
      sendMapped(ready(send, json, mapper, mapped));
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

  /** `json` is the method that `send` calls, if it is `res.json`. */
  const mapping =
    (json?: unknown) =>
    (send: Method): Method =>
    (...args) => {
      const body = extractBody(res, args);
      // The handler may send again, unaware of the 500. An error handler sets a status of its own.
      if (state.hasFailed)
        return res.headersSent ? res : res.type('text').send('Internal Server Error');
      const mapper = isSending ? undefined : takeMapper(res);
      if (!mapper) return send(body);

      const { prepared, makeContext } = mapper;
      const { sealed } = defaultsOf(res);
      if (prepared.isAsync) {
        return sendLater(send, json, mapper, (signal) =>
          prepared.map.async(body, makeContext, { sealed, signal }),
        );
      }

      let sendReady: () => unknown;
      try {
        sendReady = ready(send, json, mapper, prepared.map(body, makeContext, { sealed }));
      } catch (error) {
        return fail(send, mapper, error);
      }
      return sendMapped(sendReady);
    };

  wrap(res, 'json', mapping(res.json));
  wrap(res, 'jsonp', mapping());
  // Express also forwards objects to `json`, but only after earlier wrappers have seen them unmapped.
  wrap(
    res,
    'send',
    (send) =>
      (...args) =>
        !isSending && isRecordOrList(args[0]) ? (res.json as Method)(...args) : send(...args),
  );
}
