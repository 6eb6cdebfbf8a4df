import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { email, integer, mapper, tolerant } from '@remold/core';
import { mapResponse } from '@remold/express';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';

test('a tolerant mapper sends a list without its bad record', async () => {
  const actions: string[] = [];
  const toUser = tolerant(mapper({ id: integer, mail: email }), {
    onIssue: ({ action }) => actions.push(action),
  });
  const server = express()
    .get('/', mapResponse(toUser), (_, response) => {
      response.json([null, { id: 2, mail: 'root@localhost', hash: 'secret' }]);
    })
    .listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  expect(await response.json()).toEqual([{ id: 2, mail: 'root@localhost' }]);
  expect(actions).toEqual(['dropped', 'kept']);
});
