import { platforms, post, serve } from '../test/fixtures';
import multipart from '@fastify/multipart';
import { Controller, Post, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { each, integer, mapper, string } from '@remold/core';
import { MapBody } from '@remold/nest';
import { describe, expect, test } from 'vitest';

const toPhoto = mapper({ width: integer, tags: each(string) });

@Controller()
class Photos {
  @Post() add(@MapBody(toPhoto) photo: object, @MapBody('tags', each(string)) byKey: string[]) {
    return { ...photo, byKey };
  }
}

function upload(fields: string): RequestInit {
  const body = new FormData();
  for (const [key, value] of new URLSearchParams(fields)) body.append(key, value);
  body.append('file', new Blob(['pixels']), 'photo.png');
  return { method: 'POST', body };
}

async function expectFormRules(send: (fields: string) => Promise<Response>) {
  const answer = async (fields: string) => (await send(fields)).json();
  expect(await answer('width=3&tags=a')).toEqual({ width: 3, tags: ['a'], byKey: ['a'] });
  expect(await answer('width=3&tags=a&tags=b')).toMatchObject({ tags: ['a', 'b'] });
  expect(await answer('width=x&tags=a')).toMatchObject({
    errors: [{ in: 'body', path: ['width'] }],
  });
}

test.each(platforms)('a lone value is a list in a form, not in JSON, on $platform', async (on) => {
  const { request } = await serve({ controllers: [Photos] }, on.createAdapter());
  await expectFormRules((fields) =>
    request('/', { method: 'POST', body: new URLSearchParams(fields) }),
  );
  expect((await request('/', post({ width: 3, tags: 'a' }))).status).toBe(400);
});

test("the fields beside multer's file are mapped", async () => {
  const files: string[] = [];
  @Controller()
  class Uploads {
    @Post()
    @UseInterceptors(FileInterceptor('file'))
    add(
      @MapBody(toPhoto) photo: object,
      @MapBody('tags', each(string)) byKey: string[],
      @UploadedFile() file: { buffer: Buffer },
    ) {
      files.push(String(file.buffer));
      return { ...photo, byKey };
    }
  }
  const { request } = await serve({ controllers: [Uploads] });
  await expectFormRules((fields) => request('/', upload(fields)));
  expect(files).toEqual(['pixels', 'pixels']);
});

describe('@fastify/multipart', () => {
  const start = (options: Parameters<typeof multipart>[1]) =>
    serve({ controllers: [Photos] }, new FastifyAdapter(), (app) =>
      (app as NestFastifyApplication).register(multipart, options),
    );

  test.each([true, 'keyValues'] as const)(
    'with attachFieldsToBody: %j',
    async (attachFieldsToBody) => {
      const { request } = await start({ attachFieldsToBody });
      await expectFormRules((fields) => request('/', upload(fields)));
    },
  );

  test('text that was cut off at the size limit is refused', async () => {
    const { request } = await start({ attachFieldsToBody: true, limits: { fieldSize: 4 } });
    expect(await (await request('/', upload('width=3&tags=too-long'))).json()).toMatchObject({
      errors: [{ in: 'body', path: ['tags', 0] }],
    });
  });
});
