import type { AnyStep } from '../types/rule';
import { onlyScalarsAnd } from './beside';
import { mapBodyWith, type BodyOptions } from './body';
import { methodOf, prepare } from './prepare';

export interface ResponseOptions extends BodyOptions {
  /** In a sealed app: the keys beside `at` whose objects and lists may go out as they are. */
  readonly keep?: readonly string[];
}

/** Gives the mapped body, or throws an error that is safe to show, with the real one as `cause`. */
export type MapResponse = (
  body: unknown,
  makeContext?: () => unknown,
  app?: { readonly sealed?: boolean },
) => unknown;

/**
 * `bodyMapper` for a server's responses. It fails closed: frameworks may send an error's text to
 * the client, so the one thrown here holds no value and no field name.
 *
 * @example
 * const mapUsers = responseMapper(toUser);
 * send(mapUsers(rows, () => request.user));
 */
export function responseMapper(step: AnyStep, options: ResponseOptions = {}): MapResponse {
  const method = methodOf(step);
  if (method === 'safe' || method === 'batch') {
    throw new TypeError(`A response cannot go through ${method}: its failures hold unmapped data`);
  }
  const { keep = [] } = options;
  if (!Array.isArray(keep)) throw new TypeError("The option keep takes a list, as in ['meta']");

  const prepared = prepare(step);
  const mapOpen = mapBodyWith(prepared, options);
  const mapSealed = mapBodyWith(prepared, options, onlyScalarsAnd(keep));
  return (body, makeContext, app) => {
    const mapBody = app?.sealed ? mapSealed : mapOpen;
    try {
      return body == null ? body : mapBody(body, makeContext?.());
    } catch (cause) {
      throw new Error('The response could not be mapped', { cause });
    }
  };
}
