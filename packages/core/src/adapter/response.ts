import type { AsyncOptions } from '../types/mapper';
import type { AnyStep } from '../types/rule';
import { onlyScalarsAnd } from './beside';
import { mapBodyWith, type BodyOptions } from './body';
import { methodOf, prepare } from './prepare';

/** @tier adapter */
export interface ResponseOptions extends BodyOptions {
  /** In a sealed app, the siblings of `at` whose objects and arrays may be sent unmapped. */
  readonly keep?: readonly string[];
}

interface AppSettings {
  readonly sealed?: boolean;
}

/**
 * Returns the mapped body, or throws an error that is safe to show, with the real one as `cause`.
 * @tier adapter
 */
export type MapResponse = (
  body: unknown,
  makeContext?: () => unknown,
  app?: AppSettings,
) => unknown;

/** @tier adapter */
export interface ResponseMapper extends MapResponse {
  /** Also accepts an async step. An abort rejects with the signal's reason. */
  readonly async: (
    body: unknown,
    makeContext?: () => unknown,
    options?: AppSettings & AsyncOptions,
  ) => Promise<unknown>;
}

const safeError = (cause: unknown): Error =>
  new Error('The response could not be mapped', { cause });

/**
 * `bodyMapper` for a server's responses. It fails closed: frameworks may send an error's text to
 * the client, so the one thrown here holds no value and no field name.
 *
 * @tier adapter
 * @example
 * const mapUsers = responseMapper(toUser);
 * send(mapUsers(rows, () => request.user));
 */
export function responseMapper(step: AnyStep, options: ResponseOptions = {}): ResponseMapper {
  const method = methodOf(step);
  if (method === 'safe' || method === 'batch') {
    throw new TypeError(`A response cannot go through ${method}: its failures hold unmapped data`);
  }
  const { keep = [] } = options;
  if (!Array.isArray(keep)) throw new TypeError("The option keep takes a list, as in ['meta']");

  const prepared = prepare(step);
  const mapOpen = mapBodyWith(prepared, options);
  const mapSealed = mapBodyWith(prepared, options, onlyScalarsAnd(keep));

  const mapSync = (body: unknown, makeContext?: () => unknown, app?: AppSettings): unknown => {
    const mapBody = app?.sealed ? mapSealed : mapOpen;
    try {
      return body == null ? body : mapBody(body, makeContext?.());
    } catch (cause) {
      throw safeError(cause);
    }
  };

  const mapAsync: ResponseMapper['async'] = async (body, makeContext, { sealed, signal } = {}) => {
    const mapBody = sealed ? mapSealed : mapOpen;
    try {
      signal?.throwIfAborted();
      return body == null ? body : await mapBody.async(body, makeContext?.(), { signal });
    } catch (cause) {
      signal?.throwIfAborted();
      throw safeError(cause);
    }
  };

  return Object.assign(mapSync, { async: mapAsync });
}
