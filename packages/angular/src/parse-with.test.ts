import { app } from './test/app';
import { httpResource } from '@angular/common/http';
import { parseWith } from '@remold/angular';
import { mapper, MappingError, nullable, string } from '@remold/core';
import express from 'express';
import { afterAll, expect, test, vi } from 'vitest';
import { listen } from './test/servers';

const toUser = mapper({ id: ['user_id', string] });

const server = await listen(
  express().post('/', express.json(), (request, response) =>
    request.body.reply ? void response.json(request.body.reply) : void response.sendStatus(204),
  ),
);
afterAll(() => server.close());

async function load<Model>(reply: unknown, parse: (body: unknown) => Model) {
  const request = { url: server.url, method: 'POST', body: { reply } };
  const resource = httpResource(() => request, { parse, injector: app.injector });
  await vi.waitUntil(() => !resource.isLoading(), { interval: 5, timeout: 30_000 });
  return resource;
}

test.each([
  ['a record', { user_id: 1 }, parseWith(toUser), { id: '1' }],
  ['a list', [{ user_id: 1 }], parseWith(toUser, { many: true }), [{ id: '1' }]],
  [
    'an envelope',
    { items: [{ user_id: 1 }], total: 1 },
    parseWith(toUser, { at: 'items', many: true }),
    { items: [{ id: '1' }], total: 1 },
  ],
  ['a 204', undefined, parseWith(nullable(toUser)), null],
])('httpResource reads %s', async (_, reply, parse, model) => {
  expect((await load<unknown>(reply, parse)).value()).toEqual(model);
});

test('a bad body is the error of the resource', async () => {
  const resource = await load({ user_id: 1 }, parseWith(toUser, { many: true }));
  expect(resource.error()).toBeInstanceOf(MappingError);
});
