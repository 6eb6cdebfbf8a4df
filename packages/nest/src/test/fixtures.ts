import 'reflect-metadata';
import type { AddressInfo, Server } from 'node:net';
import * as common from '@nestjs/common';
import {
  Module,
  type INestApplication,
  type INestMicroservice,
  type ModuleMetadata,
} from '@nestjs/common';
import { NestFactory, type AbstractHttpAdapter } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { mapper, string } from '@remold/core';
import { onTestFinished } from 'vitest';

/** These tests also run on Nest 10 and 11, which neither stream iterables nor name a mapper's schema. */
export const isNest12 = 'StandardSchemaValidationPipe' in common;

export const isNest10 = !('IntrinsicException' in common);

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
  // After the adapter has logged a fault with its cause, Nest 10 logs the bare message too.
  const isRepeat = (error: unknown) => error === (logged.at(-1) as Error | undefined)?.message;
  const app = await NestFactory.create(moduleOf(metadata), adapter, {
    abortOnError: false,
    forceCloseConnections: true,
    logger: { log: ignore, warn: ignore, error: (error) => isRepeat(error) || logged.push(error) },
  });
  await configure?.(app);
  await app.listen(0, '127.0.0.1');
  onTestFinished(() => app.close());
  const url = await app.getUrl();
  const request = (path: string, init?: RequestInit) => fetch(url + path, init);
  return { url, logged, request, get: async (path: string) => (await request(path)).json() };
}

/** The port of a TCP microservice. Nest 10 has no `unwrap`. */
export function portOf(service: INestMicroservice) {
  const server: Server = isNest10 ? Reflect.get(service, 'server').server : service.unwrap();
  return (server.address() as AddressInfo).port;
}

export const post = (body?: unknown): RequestInit => ({
  method: 'POST',
  headers: body === undefined ? {} : { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
