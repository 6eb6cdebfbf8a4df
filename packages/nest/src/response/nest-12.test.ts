import { badRow, platforms, post, row, serve, toUser, user } from '../test/fixtures';
import { Readable } from 'node:stream';
import {
  Body,
  Controller,
  Get,
  Post,
  SerializeOptions,
  StandardSchemaSerializerInterceptor,
  StandardSchemaValidationPipe,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { MapResponse } from '@remold/nest';
import { describe, expect, test, vi } from 'vitest';

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  describe('a streamed result', () => {
    function start(source: AsyncIterable<unknown>) {
      @Controller()
      class Streams {
        @Get() @MapResponse(toUser) stream() {
          return source;
        }
      }
      return serve({ controllers: [Streams] }, createAdapter());
    }

    test('has each chunk mapped', async () => {
      const response = await (await start(Readable.from([row, row]))).request('/');
      expect(await response.text()).toBe(`${JSON.stringify(user)}\n`.repeat(2));
    });

    test('passes if it is bytes', async () => {
      for (const bytes of [
        Readable.from(['ab'], { objectMode: false }),
        new Blob(['ab']).stream(),
      ]) {
        expect(await (await (await start(bytes)).request('/')).text()).toBe('ab');
      }
    });

    test('is closed at a bad chunk, of which nothing is sent', async () => {
      const source = Readable.from([badRow, row]);
      expect(await (await start(source)).get('/')).toEqual({
        statusCode: 500,
        message: 'Internal server error',
      });
      expect(source.destroyed).toBe(true);
    });

    test('is refused if it has been read already', async () => {
      const source = Readable.from([row]);
      await source.toArray();
      expect((await (await start(source)).request('/')).status).toBe(500);
    });

    test('is cancelled, as a web stream, when the client leaves before the next chunk', async () => {
      const cancel = vi.fn();
      const source = new ReadableStream({ start: (stream) => stream.enqueue(row), cancel });
      const response = await (await start(source)).request('/');
      await response.body?.cancel();
      await vi.waitFor(() => expect(cancel).toHaveBeenCalled(), 3000);
    });

    test('is closed when the client leaves before the next chunk', async () => {
      const source = new Readable({ objectMode: true, read: () => undefined });
      source.push(row);
      const response = await (await start(source)).request('/');
      await response.body?.cancel();
      await vi.waitFor(() => expect(source.destroyed).toBe(true), 10_000);
    });
  });

  test("Nest's own Standard Schema pipe and serializer accept a mapper", async () => {
    @Controller()
    class Standard {
      @Post()
      @UsePipes(new StandardSchemaValidationPipe())
      add(@Body({ schema: toUser }) body: unknown) {
        return body;
      }

      @Get()
      @UseInterceptors(StandardSchemaSerializerInterceptor)
      @SerializeOptions({ schema: toUser })
      list() {
        return [row];
      }
    }
    const { get, request } = await serve({ controllers: [Standard] }, createAdapter());
    expect(await get('/')).toEqual([user]);
    expect(await (await request('/', post(row))).json()).toEqual(user);
    expect(await (await request('/', post({ id: 1 }))).json()).toMatchObject({
      statusCode: 400,
      message: ['user_name: required value is missing'],
    });
  });
});
