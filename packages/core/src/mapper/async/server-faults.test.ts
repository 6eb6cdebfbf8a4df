import {
  awaited,
  bestFit,
  check,
  checkFields,
  each,
  either,
  fallback,
  integer,
  load,
  mapper,
  optional,
  partial,
  pipe,
  string,
} from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { runs } from '../robustness/test/runs';

const cause = new Error('db down');
const rejects = () => Promise.reject(cause);
const throws = () => {
  throw cause;
};
const outage = awaited(check(rejects, 'is taken'));
const ask = (step, name: unknown = 'ada') => requestMapper(mapper({ name: step })).async({ name });

test.each([
  ['a check that rejects', outage],
  ['a check that throws at once', awaited(check(throws, 'no'))],
  ['a check deeper in the step', awaited(optional(pipe(string, check(rejects, 'no'))))],
  ['checks that wait their turn', awaited(each(check(rejects, 'no')), { concurrency: 1 }), [1, 2]],
  [
    'a schema that rejects',
    awaited({ '~standard': { version: 1, vendor: 'test', validate: rejects } }),
  ],
  ['a check in a patch', partial(mapper({ a: outage })), { a: 1 }],
  ['a check on a whole patch', partial(mapper(pipe({ a: string }, outage))), { a: 1 }],
  [
    'a check that checkFields needs',
    checkFields(mapper({ a: outage }), ['a'], () => true, { message: 'no' }),
    { a: 1 },
  ],
  ['a check where no other branch fits', either(integer, outage, { a: string })],
  [
    'a check beside an issue in one branch',
    either({ a: ['.', check(() => false, 'no')], b: ['.', outage] }, string),
    {},
  ],
  [
    'a check beside an issue in the best fit',
    bestFit([{ a: ['.', check(() => false, 'no')], b: ['.', outage] }, string]),
    {},
  ],
  ['a check in a branch of bestFit', bestFit([string, outage])],
  ['a check of a mapper that a function calls', awaited((name) => mapper(outage).async(name))],
  [
    'a loader of a mapper that a function calls',
    awaited((name) => mapper(load(rejects)).async(name)),
  ],
])("%s is the server's fault in a request", async (_name, step, value = 'ada') => {
  const error = await ask(step, value).catch((thrown) => thrown);
  expect(error.message).toBe('The request could not be mapped');
  expect(error.cause.message).toMatch('db down');
});

test.each([
  ['a check that returns false', awaited(check(async () => false, 'no'))],
  ["a schema's issue", awaited(z.string().refine(async () => false))],
  ['a function that rejects, which is how it refuses a value', awaited(rejects)],
  ['an issue of a mapper that a function calls', awaited((name) => mapper(integer).async(name))],
  ['a check that does not wait', check(throws, 'no')],
])("%s is the client's issue", async (_name, step) => {
  expect(await ask(step)).toMatchObject({ ok: false });
});

test('fallback and a later branch that fits cover an outage, as they do for a loader', async () => {
  expect((await ask(fallback(outage, 'guest'))).value).toEqual({ name: 'guest' });
  expect((await ask(either(outage, string))).value).toEqual({ name: 'ada' });
});

test('outside a request, it is an ordinary issue with its cause', async () => {
  const { error } = await mapper({ name: outage }).async.safe({ name: 'ada' });
  expect(error.issues).toStrictEqual([
    {
      code: 'step_failed',
      reason: 'step_failed',
      params: {},
      path: ['name'],
      sourcePath: ['name'],
      message: 'Mapping error at "name": db down',
      cause,
    },
  ]);
});

test("in no generated template does an outage reach the client's issues", async () => {
  const places = fc.array(fc.boolean(), { minLength: 5, maxLength: 5 });
  let outages = 0;
  await fc.assert(
    fc.asyncProperty(arbitraryMapping, places, async ({ build, sources }, isDown) => {
      let leaves = 0;
      const aroundLeaf = (step) => (isDown[leaves++ % isDown.length] ? pipe(step, outage) : step);
      const map = requestMapper(build(Object.assign([], { aroundLeaf })));
      for (const source of sources) {
        const result = await map.async(source).catch(() => void outages++);
        expect(result?.error?.issues.map(({ message }) => message).join() ?? '').not.toMatch(
          'db down',
        );
      }
    }),
    runs(300),
  );
  expect(outages).toBeGreaterThan(50);
});
