import { platforms, post, serve } from '../test/fixtures';
import { createRequire } from 'node:module';
import { Body, ConflictException, Controller, Post } from '@nestjs/common';
import { awaited, check, load, mapper, pipe, string } from '@remold/core';
import { MapBody, MapParam, MapPipe, MapQuery, MapResponse } from '@remold/nest';
import { describe, expect, test } from 'vitest';

const require = createRequire(import.meta.url);
const [createError, fastifyError] = [require('http-errors'), require('@fastify/error')];

const PATHS = ['/body', '/query?name=ada', '/param/ada', '/pipe'];
const INTERNAL = { statusCode: 500, message: 'Internal server error' };

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  test.each([
    [new ConflictException(), 409],
    [Object.assign(new Error('hunter2'), { statusCode: 404 }), 500],
  ])("a loader of a response keeps only the framework's status: %s", async (error, status) => {
    @Controller()
    class Teams {
      @Post() @MapResponse(mapper({ team: load(() => Promise.reject(error)) })) find() {
        return { team: 1 };
      }
    }
    const { request } = await serve({ controllers: [Teams] }, createAdapter());
    expect((await request('/', post())).status).toBe(status);
  });

  describe.each([
    [
      'an async check',
      (fail: () => Promise<never>) => pipe(string, awaited(check(fail, 'is taken'))),
    ],
    ['a loader', (fail: () => Promise<never>) => load(fail)],
  ])('%s that throws', (_name, stepOf) => {
    async function start() {
      let thrown: unknown;
      const name = stepOf(() => Promise.reject(thrown));
      const toBody = mapper({ name });
      const options = { exceptionFactory: () => new Error('The factory was called') };

      @Controller()
      class Names {
        @Post('body') body(@MapBody(toBody, options) value: unknown) {
          return value;
        }
        @Post('query') query(@MapQuery('name', name) value: unknown) {
          return value;
        }
        @Post('param/:name') param(@MapParam('name', name) value: unknown) {
          return value;
        }
        @Post('pipe') pipe(@Body(new MapPipe(toBody, options)) value: unknown) {
          return value;
        }
      }
      const { request, logged } = await serve({ controllers: [Names] }, createAdapter());

      async function expectAnswer(error: unknown, status: number, body: object) {
        thrown = error;
        for (const path of PATHS) {
          const response = await request(path, post({ name: 'ada' }));
          expect([response.status, await response.json()]).toMatchObject([status, body]);
        }
      }
      return { expectAnswer, logged };
    }

    test('any other error is a logged 500 without its text', async () => {
      const { expectAnswer, logged } = await start();
      for (const cause of [
        new Error('hunter2'),
        Object.assign(new Error('hunter2'), { status: 404, statusCode: 404 }),
        { statusCode: 404, message: 'hunter2' },
        createError(new Error('hunter2')),
        new (fastifyError('DB_DOWN', 'hunter2'))(),
      ]) {
        await expectAnswer(cause, 500, INTERNAL);
        expect(logged.splice(0)).toMatchObject(
          PATHS.map(() => ({ cause: { issues: [{ cause }] } })),
        );
      }
    });

    test("the framework's own exception keeps its status and body", async () => {
      const { expectAnswer, logged } = await start();
      await expectAnswer(new ConflictException({ hint: 'Try later' }), 409, { hint: 'Try later' });
      expect(logged).toEqual([]);
      await expectAnswer(createError(403, 'Not yours'), 403, { message: 'Not yours' });
      const SlowDown = fastifyError('SLOW_DOWN', 'Slow down', 429);
      await expectAnswer(new SlowDown(), 429, { message: 'Slow down' });
    });
  });
});
