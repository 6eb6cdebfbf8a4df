import { mapper, type AnyStep, type Input, type Mapper, type Output } from '@remold/core';
import type { ContextOf, SomeFields } from '@remold/core/adapter';
import type { ServerResponse } from 'node:http';
import type { Response } from 'express';
import { stateOf } from './response/state';

const mappers = new WeakMap<object, Mapper<unknown>>();

export function asMapper(step: AnyStep): Mapper<unknown> {
  if (typeof step === 'function' && 'withContext' in step) return step as Mapper<unknown>;
  if (!mappers.has(step)) mappers.set(step, mapper(step));
  return mappers.get(step)!;
}

/**
 * Returns the response's mapper, narrowed to the client's selection under `fields: true`. Throws if
 * there is none.
 *
 * @example
 * app.get('/posts', mapResponse(toPost, { fields: true }), (req, res) => list(activeMapper(res)));
 */
export function activeMapper(res: ServerResponse): Mapper<unknown>;
/** `activeMapper<typeof toPost>(res)` has that mapper's output type, with every field optional. */
export function activeMapper<Step extends AnyStep>(
  res: ServerResponse,
): Mapper<SomeFields<Output<Step>>, Input<Step>, ContextOf<Step>>;
export function activeMapper(res: ServerResponse): unknown {
  const current = stateOf(res as Response).mappers.current;
  if (!current || current === 'skip') {
    throw new TypeError('activeMapper needs a mapResponse before the handler');
  }
  return asMapper(current.prepared.step);
}
