import { MappingError, type AnyStep } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import type { MapWithOptions } from './options';

/** Gives what to emit for a body: its model, or nothing if `onError` took it. */
export type MapEmitted = (body: unknown, emitted: unknown) => [unknown] | [];

export function emittedMapper(mapper: AnyStep, options: MapWithOptions = {}): MapEmitted {
  const { at, many, context, onError } = options;
  const mapBody = bodyMapper(mapper, { at, many });

  return (body, emitted) => {
    const current: unknown = typeof context === 'function' ? context(emitted) : context;
    if (!onError) return [mapBody(body, current)];

    const failures: Parameters<typeof onError>[] = [];
    let result: [unknown] | [] = [];
    try {
      result = [mapBody(body, current, (...failure) => failures.push(failure))];
    } catch (error) {
      if (!(error instanceof MappingError)) throw error;
      failures.splice(0, Infinity, [error, body]);
    }
    // Called out here, so that what it throws errors the stream.
    for (const failure of failures) onError(...failure);
    return result;
  };
}
