import { integer, string, typed, type AnyStep } from '@remold/core';
import { mapRequest, mapResponse, type RequestMappers } from '@remold/express';
import express, { type RequestHandler } from 'express';
import { expectTypeOf, test } from 'vitest';

const toViewed = typed.strict<{ id: number }>().context<{ role: string }>().mapper({ id: integer });

test('a mapper that needs a context gets one', () => {
  express().post(
    '/:name',
    mapRequest({ body: toViewed }, { context: (req) => ({ role: req.path }) }),
    mapResponse(toViewed, { context: (req) => ({ role: req.path }) }),
    (req) => {
      expectTypeOf(req.body).toEqualTypeOf<{ id: number }>();
      expectTypeOf(req.params.name).toEqualTypeOf<string>();
    },
  );
  // @ts-expect-error: [strict only] no context
  mapResponse(toViewed, { at: 'items' });
  // @ts-expect-error: [strict only] no context
  mapRequest({ query: { page: integer }, body: toViewed });
});

test('an inline template keeps its type', () => {
  express().post('/', mapRequest({ body: { id: ['user_id', string] } }), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<{ id: string }>();
  });
});

export function handlersFor<Step extends AnyStep, Mappers extends RequestMappers>(
  step: Step,
  mappers: Mappers,
): RequestHandler[] {
  return [mapRequest(mappers), mapRequest({ body: step }), mapResponse<Step>(step)];
}
