import 'reflect-metadata';
import { once } from 'node:events';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { integer, mapper } from '@remold/core';
import { mappingErrorHandler, mapRoute } from '@remold/express';
import { MapQuery, MapResponse } from '@remold/nest';
import { listQuery, pageOf } from '@remold/orm';
import { findPage } from '@remold/orm/typeorm';
import express from 'express';
import * as orm from 'typeorm';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { useDatabases } from './databases';

const toPost = mapper({ id: integer });
const postList = listQuery(toPost, { filter: ['id'] });
// `listQuery` accepts this cursor. Only the table's metadata shows that "x" is no key.
const path = `/?after=${Buffer.from('["","x"]').toString('base64url')}`;
const message = 'Expected the nextCursor of an earlier page';

const open = useDatabases();
let database;
beforeAll(async () => {
  const entities = [{ name: 'Post', columns: { id: { type: 'integer', primary: true } } }];
  ({ database } = await open(orm, 'sqlite', entities, { synchronize: true }));
});
afterAll(() => database.destroy());

const list = (query) => findPage(database.getRepository('Post'), toPost, query);

async function answerOf(server) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`);
  return { status: response.status, body: await response.json() };
}

test('Express answers with a problem document', async () => {
  const route = mapRoute({ query: postList, response: pageOf(toPost) }, ({ query }) => list(query));
  const server = express().get('/', route).use(mappingErrorHandler()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  expect(await answerOf(server)).toMatchObject({
    status: 400,
    body: { title: 'Bad Request', errors: [{ in: 'query', path: ['after'], message }] },
  });
});

test('Nest answers with its usual 400', async () => {
  class Posts {
    list(query) {
      return list(query);
    }
  }
  class App {}
  const method = [
    Posts.prototype,
    'list',
    Object.getOwnPropertyDescriptor(Posts.prototype, 'list'),
  ];
  MapQuery(postList)(Posts.prototype, 'list', 0);
  MapResponse(pageOf(toPost))(...method);
  Get()(...method);
  Controller()(Posts);
  Module({ controllers: [Posts] })(App);
  const app = await NestFactory.create(App, { logger: false });
  onTestFinished(() => app.close());
  const { status, body } = await answerOf(await app.listen(0, '127.0.0.1'));
  expect([status, body.message]).toEqual([400, [`after: ${message}`]]);
  expect(body.errors).toMatchObject([{ in: 'query', path: ['after'], message }]);
});
