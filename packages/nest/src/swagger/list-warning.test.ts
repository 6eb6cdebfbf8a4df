import 'reflect-metadata';
import { Controller, Get, type INestApplication } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiOkResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { each } from '@remold/core';
import { MapResponse } from '@remold/nest';
import { expect, onTestFinished, test } from 'vitest';
import { platforms, row, serve, toUser } from '../test/fixtures';

const createDocument = (app: INestApplication) =>
  SwaggerModule.createDocument(app, new DocumentBuilder().build());

function collectWarnings(): string[] {
  const messages: string[] = [];
  const collect = ({ code, message }: Error & { code?: string }) =>
    code === 'REMOLD_UNDOCUMENTED_LIST' && messages.push(message);
  process.on('warning', collect);
  onTestFinished(() => void process.off('warning', collect));
  return messages;
}

@MapResponse(toUser)
@Controller()
class Users {
  @Get('list') async list() {
    return [row];
  }
  @Get('page') @MapResponse(toUser, { at: 'data.items' }) async page() {
    return { data: { items: [row] } };
  }
  @Get('one') async one() {
    return row;
  }
  @Get('many') @MapResponse(toUser, { many: true }) async many() {
    return [row];
  }
  @Get('each') @MapResponse(each(toUser)) async each() {
    return [row];
  }
  @Get('method') @MapResponse(toUser.many) async method() {
    return [row];
  }
  @Get('said') @ApiOkResponse({ isArray: true }) async said() {
    return [row];
  }
  @Get('own') @ApiOkResponse({ schema: { type: 'array', items: {} } }) async own() {
    return [row];
  }
  @Get('hidden') @ApiExcludeEndpoint() async hidden() {
    return [row];
  }
}

const PATHS = ['list', 'page', 'one', 'many', 'each', 'method', 'said', 'own', 'hidden'];
const warningFor = (name: string) =>
  `GET /${name} (Users.${name}) sent a list, but the OpenAPI document describes one object. ` +
  'Add { many: true } to its @MapResponse';

test.each(platforms)(
  'warns once for each route that is published as one object and sends a list, on $platform',
  async ({ createAdapter }) => {
    const warnings = collectWarnings();
    const { request } = await serve({ controllers: [Users] }, createAdapter(), createDocument);
    for (const path of [...PATHS, ...PATHS]) expect((await request(`/${path}`)).status).toBe(200);

    expect(warnings).toEqual([warningFor('list'), warningFor('page')]);
  },
);

test('an application with no document gets the warning only when it makes one', async () => {
  const warnings = collectWarnings();
  let app!: INestApplication;
  const { get } = await serve({ controllers: [Users] }, undefined, (made) => (app = made));
  await get('/list');
  expect(warnings).toEqual([]);

  createDocument(app);
  createDocument(app);
  await get('/one');
  expect(warnings).toEqual([warningFor('list')]);
});
