import { integer, load, mapper, string, type Mapper } from '@remold/core';
import { activeMapper, mapRequest, mapResponse } from '@remold/express';
import express from 'express';
import { expectTypeOf, test } from 'vitest';

test('activeMapper has the model of the mapper that it is told of, with optional fields', () => {
  const toPost = mapper({ id: integer, title: string });
  express().get('/:id', mapResponse(toPost, { fields: true }), (_req, res) => {
    expectTypeOf(activeMapper(res)).toEqualTypeOf<Mapper<unknown>>();
    const post = activeMapper<typeof toPost>(res)({});
    expectTypeOf(post).toEqualTypeOf<{ id?: number; title?: string }>();
  });
});

test('an async mapper types the request with its model, not a promise', () => {
  const likes = load(async (ids: number[]) => new Map(ids.map((id) => [id, 1])));
  const toPost = mapper({ likes: ['id', integer, likes, integer] });
  express().post('/', mapRequest({ body: toPost }), mapResponse(toPost), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<{ likes: number }>();
  });
});
