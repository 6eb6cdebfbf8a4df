import type { AnyStep } from '../types/rule';
import { bodyMapper, type BodyOptions } from './body';
import { methodOf } from './prepare';

/** Gives the mapped body, or throws an error that is safe to show, with the real one as `cause`. */
export type MapResponse = (body: unknown, makeContext?: () => unknown) => unknown;

/**
 * `bodyMapper` for a server's responses. It fails closed: frameworks may send an error's text to
 * the client, so the one thrown here holds no value and no field name.
 *
 * @example
 * const mapUsers = responseMapper(toUser);
 * send(mapUsers(rows, () => request.user));
 */
export function responseMapper(step: AnyStep, options?: BodyOptions): MapResponse {
  const method = methodOf(step);
  if (method === 'safe' || method === 'batch') {
    throw new TypeError(`A response cannot go through ${method}: its failures hold unmapped data`);
  }
  const mapBody = bodyMapper(step, options);
  return (body, makeContext) => {
    try {
      return body == null ? body : mapBody(body, makeContext?.());
    } catch (cause) {
      throw new Error('The response could not be mapped', { cause });
    }
  };
}
