import { serve } from '../test/fixtures';
import { Controller, Post, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FastifyAdapter, FileInterceptor } from '@nestjs/platform-fastify';
import { each, mapper, string } from '@remold/core';
import { MapBody } from '@remold/nest';
import { expect, test } from 'vitest';

test("the fields beside the file of Fastify's FileInterceptor are mapped", async () => {
  @Controller()
  class Uploads {
    @Post()
    @UseInterceptors(FileInterceptor('file'))
    add(
      @MapBody(mapper({ tags: each(string) })) photo: object,
      @UploadedFile() file: { buffer: Buffer },
    ) {
      return { ...photo, file: String(file.buffer) };
    }
  }
  const { request } = await serve({ controllers: [Uploads] }, new FastifyAdapter());
  const body = new FormData();
  body.append('tags', 'a');
  body.append('file', new Blob(['pixels']), 'photo.png');

  const response = await request('/', { method: 'POST', body });
  expect(await response.json()).toEqual({ tags: ['a'], file: 'pixels' });
});
