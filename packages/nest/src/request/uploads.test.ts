import { isNest10, post, serve } from '../test/fixtures';
import multipart from '@fastify/multipart';
import { Body, Controller, Post, UseInterceptors } from '@nestjs/common';
import { AnyFilesInterceptor } from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify';
import { each, file, mapper, optional, string, type Upload } from '@remold/core';
import { MapBody, MapPipe, RemoldModule } from '@remold/nest';
import type { FastifyRequest } from 'fastify';
import { describe, expect, test } from 'vitest';

interface Answer {
  extras: unknown[];
  errors: { path: string[]; reason: string }[];
}

const answerOf = (response: Response) => response.json() as Promise<Answer>;
const png = new File(['pixels'], 'scan.png', { type: 'image/png' });
const facts = { name: 'scan.png', type: 'image/png', size: 6 };
const toUpload = mapper({
  title: string,
  scan: file({ maxSize: 6 }),
  extras: optional(each(file())),
});

function form(...entries: [string, string | Blob][]): RequestInit {
  const body = new FormData();
  for (const [name, value] of entries) body.append(name, value);
  return { method: 'POST', body };
}

function moduleWith(...interceptors: Parameters<typeof UseInterceptors>) {
  @Controller()
  @UseInterceptors(...interceptors)
  class Uploads {
    @Post()
    async whole(@MapBody(toUpload) upload: { scan: Upload }) {
      return { ...upload, content: Buffer.from(await upload.scan.bytes()).toString() };
    }

    @Post('key')
    byKey(@MapBody('scan', file()) scan: Upload, @Body('scan', new MapPipe(file())) piped: Upload) {
      return [scan, piped];
    }

    @Post('pipe')
    piped(@Body(new MapPipe(mapper({ scan: file() }))) upload: object) {
      return upload;
    }
  }
  return { imports: [RemoldModule.forRoot()], controllers: [Uploads] };
}

const withPlugin = (
  options: Parameters<typeof multipart>[1],
  hook?: (request: FastifyRequest) => unknown,
) =>
  serve(moduleWith(), new fastify.FastifyAdapter(), async (app) => {
    await (app as fastify.NestFastifyApplication).register(multipart, options);
    if (hook) app.getHttpAdapter().getInstance().addHook('preValidation', hook);
  });

async function saveFiles(request: FastifyRequest) {
  if (request.isMultipart()) request.body = (await request.saveRequestFiles()).values;
}

const parsers = [
  { parser: 'Multer', start: () => serve(moduleWith(AnyFilesInterceptor())), scan: facts },
  { parser: 'parts', start: () => withPlugin({ attachFieldsToBody: true }), scan: facts },
  {
    parser: 'keyValues',
    start: () => withPlugin({ attachFieldsToBody: 'keyValues' }),
    scan: { name: '', type: 'application/octet-stream', size: 6 },
  },
];
// The plugin for Fastify 4 does not return the text fields from `saveRequestFiles`.
if (!isNest10)
  parsers.push({ parser: 'saveRequestFiles', start: () => withPlugin({}, saveFiles), scan: facts });
// Nest 11 has no file interceptors for Fastify.
if ('AnyFilesInterceptor' in fastify) {
  const start = () =>
    serve(moduleWith(fastify.AnyFilesInterceptor()), new fastify.FastifyAdapter());
  parsers.push({ parser: "Fastify's interceptor", start, scan: facts });
}

describe.each(parsers)('$parser', ({ start, scan }) => {
  test('files are mapped beside the text, whole, by key and in a pipe', async () => {
    const { request } = await start();
    const send = async (path: string, ...extras: File[]) => {
      const more = extras.map((one): [string, File] => ['extras', one]);
      return answerOf(await request(path, form(['title', 'a'], ['scan', png], ...more)));
    };

    expect(await send('/', png)).toEqual({ title: 'a', scan, extras: [scan], content: 'pixels' });
    expect((await send('/', png, png)).extras).toEqual([scan, scan]);
    expect(await send('/', new File([], ''))).toEqual({ title: 'a', scan, content: 'pixels' });
    expect(await send('/key')).toEqual([scan, scan]);
    expect(await send('/pipe')).toEqual({ scan });
  });

  test('a bad, missing or faked file is in the 400', async () => {
    const { request } = await start();
    const issues = async (init: RequestInit) =>
      (await answerOf(await request('/', init))).errors.map((one) => `${one.path}: ${one.reason}`);
    const fake = { ...facts, type: 'file', filename: 'a', file: {}, fields: {}, _buf: [1] };

    expect(await issues(form(['scan', new File(['1234567'], 'a')]))).toEqual([
      'title: missing',
      'scan: file_size',
    ]);
    expect(await issues(form(['title', 'a'], ['scan', new File([], '')]))).toEqual([
      'scan: missing',
    ]);
    expect(await issues(post({ title: 'a', scan: fake }))).toEqual(['scan: invalid_type']);
  });
});

test('a file that the parser cut off is an issue', async () => {
  const { request } = await withPlugin({
    attachFieldsToBody: true,
    throwFileSizeLimit: false,
    limits: { fileSize: 4 },
  });
  const response = await request('/', form(['title', 'a'], ['scan', png]));

  expect(response.status).toBe(400);
  expect((await answerOf(response)).errors).toMatchObject([
    { path: ['scan'], reason: 'file_truncated' },
  ]);
});
