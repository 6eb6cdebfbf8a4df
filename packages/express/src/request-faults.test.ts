import { createRequire } from 'node:module';
import { awaited, check, load, mapper, pipe, string } from '@remold/core';
import { mappingErrorHandler, mapRequest, mapResponse } from '@remold/express';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serve, versions } from './test/serve';

const createError = createRequire(import.meta.url)('http-errors');

const rejecting = (error) => () => Promise.reject(error);
const checking = (error) => pipe(string, awaited(check(rejecting(error), 'is taken')));
const loading = (error) => load(rejecting(error));
const nesting = (error) => load((keys) => mapper(loading(error)).async.many(keys));

describe.each(versions)('Express $version', ({ express }) => {
  /** The app has no error handler of its own, so Express answers and logs. */
  async function ask(query) {
    const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => log.mockRestore());
    const errors = [];
    const app = express()
      .set('env', 'development')
      .get('/', mapRequest({ query }), (_req, res) => res.end('reached'))
      .use(mappingErrorHandler(), (error, _req, _res, next) => (errors.push(error), next(error)));
    const response = await (await serve(app))('/?name=ada&team=1');
    return { status: response.status, text: await response.text(), errors, log };
  }

  describe.each([
    ['an async check', checking],
    ['a loader', loading],
    ['a loader of a mapper that a loader calls', nesting],
  ])('%s that throws', (_name, stepOf) => {
    test.each([
      ["a driver's error", new Error('hunter2')],
      ["an HTTP client's error", Object.assign(new Error('hunter2'), { status: 404 })],
      ["an SDK's error", Object.assign(new Error('hunter2'), { status: 401, statusCode: 401 })],
      ['a plain object', { status: 404, statusCode: 404, expose: true, message: 'hunter2' }],
      ['an error that http-errors wrapped', createError(new Error('hunter2'))],
    ])('%s is a logged 500 without its text', async (_kind, error) => {
      const { status, text, errors, log } = await ask({ name: stepOf(error) });
      expect([status, text]).toEqual([500, expect.not.stringContaining('hunter2')]);
      expect(errors[0].cause.message).toMatch(/"name"/);
      await vi.waitFor(() => expect(String(log.mock.calls)).toMatch('could not be mapped'));
    });

    test.each([403, 503])('an error of http-errors keeps its status, %i', async (code) => {
      const error = createError(code, 'Not now');
      const { status, errors } = await ask({ name: stepOf(error), absent: string });
      expect(status).toBe(code);
      expect(errors[0]).toBe(error);
    });
  });

  test.each([
    [createError(403), 403],
    [Object.assign(new Error('hunter2'), { status: 404 }), 500],
  ])("a loader of a response keeps only the framework's status: %s", async (error, status) => {
    const app = express().set('env', 'test');
    app.get('/', mapResponse({ team: loading(error) }), (_, res) => res.json({ team: 1 }));
    expect((await (await serve(app))()).status).toBe(status);
  });

  test('an outage beside an HTTP exception is still a 500', async () => {
    const query = { name: checking(createError(403)), team: loading(new Error('down')) };
    expect((await ask(query)).status).toBe(500);
  });

  test('a check that returns false is a 400', async () => {
    const { status, text } = await ask({ name: awaited(check(async () => false, 'is taken')) });
    expect([status, JSON.parse(text).errors[0].message]).toEqual([400, 'is taken']);
  });
});
