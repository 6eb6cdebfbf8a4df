import 'reflect-metadata';
import * as common from '@nestjs/common';
import { Module, type INestApplication, type ModuleMetadata } from '@nestjs/common';
import { NestFactory, type AbstractHttpAdapter } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { mapper, string } from '@remold/core';
import { onTestFinished } from 'vitest';

/** These tests also run on Nest 11, which neither streams iterables nor names a mapper's schema. */
export const isNest12 = 'StandardSchemaValidationPipe' in common;

export const toUser = mapper({ id: string, name: 'user_name' });
export const row = { id: 1, user_name: 'ada', password: 'hunter2' };
export const badRow = { id: { password: 'hunter2' }, user_name: 'ada' };
export const user = { id: '1', name: 'ada' };

export const platforms = [
  { platform: 'Express', createAdapter: (): AbstractHttpAdapter => new ExpressAdapter() },
  { platform: 'Fastify', createAdapter: (): AbstractHttpAdapter => new FastifyAdapter() },
];

export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class TestModule {}
  return TestModule;
}

/** Serves a real application on loopback until the test ends. `logged` collects its errors. */
export async function serve(
  metadata: ModuleMetadata,
  adapter: AbstractHttpAdapter = new ExpressAdapter(),
  configure?: (app: INestApplication) => unknown,
) {
  const logged: unknown[] = [];
  const ignore = () => undefined;
  const app = await NestFactory.create(moduleOf(metadata), adapter, {
    abortOnError: false,
    forceCloseConnections: true,
    logger: { log: ignore, warn: ignore, error: (error) => logged.push(error) },
  });
  await configure?.(app);
  await app.listen(0, '127.0.0.1');
  onTestFinished(() => app.close());
  const url = await app.getUrl();
  const request = (path: string, init?: RequestInit) => fetch(url + path, init);
  return { url, logged, request, get: async (path: string) => (await request(path)).json() };
}

export const post = (body?: unknown): RequestInit => ({
  method: 'POST',
  headers: body === undefined ? {} : { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
