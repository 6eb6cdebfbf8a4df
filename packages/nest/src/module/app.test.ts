import { platforms, post, row, serve } from '../test/fixtures';
import { Body, Controller, Get, Post, Res, Sse } from '@nestjs/common';
import { bigint, each, mapper, string } from '@remold/core';
import { MapPipe, MapResponse, RemoldModule, SkipMapping } from '@remold/nest';
import { of } from 'rxjs';
import { describe, expect, test } from 'vitest';

@Controller()
class Routes {
  @Post() @SkipMapping() add(@Body(new MapPipe(mapper({ tags: each(string) }))) body: object) {
    return body;
  }
  @Sse('ids') @MapResponse(mapper({ id: bigint })) ids() {
    return of({ data: { ...row, id: '9007199254740993' } });
  }
  @Get('bytes') bytes(@Res() res: { send(body: Buffer): void }) {
    res.send(Buffer.from(JSON.stringify(row)));
  }
}

describe.each(platforms)('under RemoldModule on $platform', ({ createAdapter }) => {
  const imports = [RemoldModule.forRoot({ sealed: true })];
  const start = () => serve({ imports, controllers: [Routes] }, createAdapter());

  test('MapPipe reads a lone value as a list in a form, but not in JSON', async () => {
    const { request } = await start();
    const form = await request('/', { method: 'POST', body: new URLSearchParams('tags=a') });
    expect(await form.json()).toEqual({ tags: ['a'] });
    expect((await request('/', post({ tags: 'a' }))).status).toBe(400);
  });

  test('a bigint in an event goes out as text', async () => {
    const response = await (await start()).request('/ids');
    expect(await response.text()).toContain('data: {"id":"9007199254740993"}');
  });

  test('JSON that is sent as bytes is refused', async () => {
    const response = await (await start()).request('/bytes');
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain(row.password);
  });
});
