import { isNest12, platforms, serve } from '../test/fixtures';
import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import { Controller, Get } from '@nestjs/common';
import { ApiHeader, ApiHeaders, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import {
  computed,
  each,
  integer,
  load,
  mapper,
  optional,
  otherKeys,
  string,
  uuid,
  withDefault,
} from '@remold/core';
import { MapHeaders, RemoldModule, type RequestIssue } from '@remold/nest';
import { describe, expect, test } from 'vitest';

type Answer = Record<string, unknown> & { errors: RequestIssue<'headers'>[] };

const TENANT = '123e4567-e89b-42d3-a456-426614174000';

const toCaller = mapper(
  {
    tenant: ['X-Tenant', uuid],
    retries: ['x-retries', withDefault(integer.with({ max: 5 }), 0)],
    tags: ['If-Match', optional(each(string))],
    agent: computed((_, headers) => (headers as Record<string, string>)['x-agent']),
  },
  { unknownKeys: 'error' },
);
const toAll = mapper({ tenant: ['X-Tenant', uuid], others: otherKeys(string) });
const users = load(() => new Map([['7', 'ada']]));
const toClaims = (token: string): never => {
  throw new Error(`cannot decode ${token}`);
};

@Controller()
class Calls {
  @Get('whole') whole(@MapHeaders(toCaller) caller: object) {
    return caller;
  }
  @Get('all') all(@MapHeaders(toAll) all: object) {
    return all;
  }
  @Get('one') one(@MapHeaders('X-Tenant', uuid) tenant: string) {
    return { tenant };
  }
  @Get('list') list(@MapHeaders('x-ids', withDefault(each(integer), [])) ids: number[]) {
    return ids;
  }
  @Get('text') text(@MapHeaders('Authorization', string) text: string) {
    return { text };
  }
  @Get('user') user(@MapHeaders('x-user', users) name: string) {
    return { name };
  }
  @Get('logged') logged(
    @MapHeaders(mapper({ key: ['x-key', uuid], claims: ['authorization', toClaims] }), {
      exceptionFactory: (error) => error,
    })
    secrets: object,
  ) {
    return secrets;
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  async function start(imports = [] as never[]) {
    const { url, logged } = await serve({ controllers: [Calls], imports }, createAdapter());
    // Unlike `fetch`, this keeps the case of a name, and sends each item of a list as its own line.
    const send = (path: string, headers: Record<string, string | string[]> = {}) =>
      new Promise<Answer>((resolve, reject) => {
        get(url + path, { headers }, (response) => resolve(json(response) as Promise<Answer>)).on(
          'error',
          reject,
        );
      });
    return { send, logged };
  }

  test('reads headers in any case, and no other header is an unknown key', async () => {
    const { send } = await start();
    const headers = { 'x-TENANT': TENANT, 'X-Retries': '2', 'X-Agent': 'a, b', 'X-Other': '1' };
    expect(await send('/whole', headers)).toEqual({ tenant: TENANT, retries: 2, agent: 'a, b' });
    expect(await send('/one', headers)).toEqual({ tenant: TENANT });
    expect(await send('/user', { 'X-User': '7' })).toEqual({ name: 'ada' });
    const { others } = await send('/all', headers);
    expect(others).toMatchObject({ 'x-other': '1' });
    expect(JSON.stringify(others)).not.toContain(TENANT);
  });

  test('names each bad header as the mapper spells it', async () => {
    const { send } = await start();
    expect(await send('/whole', { 'x-retries': '6' })).toMatchObject({
      statusCode: 400,
      message: ['X-Tenant: is required', 'x-retries: must be at most 5'],
      errors: [{ in: 'headers' }, { in: 'headers', reason: 'too_large', params: { max: 5 } }],
    });
    expect((await send('/one')).errors).toMatchObject([
      { in: 'headers', path: ['X-Tenant'], code: 'missing' },
    ]);
  });

  test('reads a list from commas and from repeated lines', async () => {
    const { send } = await start();
    expect(await send('/list', { 'x-ids': ['1, 2,', '3'] })).toEqual([1, 2, 3]);
    expect(await send('/list')).toEqual([]);
    expect((await send('/list', { 'x-ids': '1,x' })).errors[0]?.path).toEqual(['x-ids', 1]);
    const { tags } = await send('/whole', { 'x-tenant': TENANT, 'if-match': '"a,b", W/"c"' });
    expect(tags).toEqual(['"a,b"', 'W/"c"']);
  });

  test('does not choose between two credentials', async () => {
    const { send } = await start();
    expect(await send('/text', { authorization: ['a', 'a'] })).toEqual({ text: 'a' });
    expect((await send('/text', { authorization: ['a', 'b'] })).message).toEqual([
      'Authorization: must be a string, not a list',
    ]);
  });

  test('quotes no value, even in the MappingError', async () => {
    const { send, logged } = await start();
    const body = await send('/logged', { 'x-key': 'hunter2', authorization: 'hunter2' });
    expect(logged.join()).toContain('x-key');
    expect(logged.join() + JSON.stringify(body)).not.toContain('hunter2');
  });

  test("uses the application's messages", async () => {
    const { send } = await start([RemoldModule.forRoot({ message: (issue) => issue.in }) as never]);
    expect((await send('/one')).message).toEqual(['X-Tenant: headers']);
  });
});

test('documents each header once, with what @ApiHeader adds', async () => {
  // Swagger 11 does not merge a controller's headers with a handler's.
  const tenant = { name: 'x-tenant', description: 'Who pays' };
  @Controller()
  @ApiHeaders(isNest12 ? [tenant] : [])
  class Documented {
    @Get()
    @ApiHeaders(isNest12 ? [] : [tenant])
    @ApiHeader({ name: 'X-Retries', description: 'So far' })
    get(
      @MapHeaders(toCaller) caller: object,
      @MapHeaders('x-trace', optional(uuid)) trace: string,
    ) {
      return [caller, trace];
    }
  }
  let parameters: unknown;
  await serve({ controllers: [Documented] }, undefined, (app) => {
    const { paths } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    const found = paths['/']!.get!.parameters as { name: string }[];
    parameters = found.sort((a, b) => a.name.localeCompare(b.name));
  });
  expect(parameters).toMatchObject([
    { in: 'header', name: 'If-Match', required: false, schema: { type: 'array' } },
    { in: 'header', name: 'X-Retries', description: 'So far', schema: { maximum: 5 } },
    { name: 'x-tenant', required: true, description: 'Who pays', schema: { format: 'uuid' } },
    { in: 'header', name: 'x-trace', required: false },
  ]);
});
