import { getEventListeners } from 'node:events';
import { awaited, integer, lazy, load, mapper, MappingError } from '@remold/core';
import { describe, expect, test } from 'vitest';

const never = new Promise(() => undefined);

function doubling() {
  const calls = [];
  const doubles = load((keys) => (calls.push(keys), new Map(keys.map((key) => [key, key * 2]))));
  return [mapper({ n: ['n', integer, doubles] }), calls];
}

describe.each([
  ['waits', doubling()[0]],
  ['does not wait', mapper({ n: ['n', integer, (n) => n * 2] })],
])('async of a mapper that %s', (_, map) => {
  const { async: call } = map;
  const [good, bad] = [{ n: 1 }, { n: 'x' }];

  test('does what the synchronous methods do', async () => {
    expect(await call(good)).toEqual({ n: 2 });
    await expect(call(bad)).rejects.toThrow(MappingError);
    expect(await call.safe(bad)).toMatchObject({ ok: false, partial: {} });
    expect(await call.many(new Set([good]))).toEqual([{ n: 2 }]);
    await expect(call.many([good, bad])).rejects.toThrow('at "[1].n"');
    await expect(call.many('text')).rejects.toThrow('expected a list');
    expect(await call.batch([bad, good, bad])).toMatchObject({
      data: [{ n: 2 }],
      errors: [{ index: 0, item: bad }, { index: 2 }],
    });
  });

  test('rejects for a signal that is aborted already', async () => {
    const signal = AbortSignal.abort('gone');
    await expect(call(good, { signal })).rejects.toBe('gone');
    await expect(call.safe(good, { signal })).rejects.toBe('gone');
    await expect(map.stream([good], { signal }).next()).rejects.toBe('gone');
  });

  test('leaves no listener on a signal', async () => {
    const { signal } = new AbortController();
    await call.many([good], { signal });
    for await (const model of map.stream([good], { signal })) expect(model).toEqual({ n: 2 });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

test('an abort rejects at once, reaches the loader, and starts nothing more', async () => {
  const controller = new AbortController();
  const seen = [];
  let answer;
  const slow = load(
    (_, __, { signal }) => (seen.push(signal), new Promise((resolve) => (answer = resolve))),
  );
  const stuck = awaited((_, __, { signal }) => (seen.push(signal), never));
  const map = mapper({ a: ['n', slow, (value) => seen.push(value)], b: ['n', stuck] });

  const result = map.async({ n: 1 }, { signal: controller.signal });
  controller.abort('gone');
  await expect(result).rejects.toBe('gone');
  answer(new Map([[1, 'late']]));
  await new Promise(setImmediate);
  expect(seen).toEqual([controller.signal, controller.signal]);
});

test('a synchronous call names .async and loads nothing', () => {
  const [map, calls] = doubling();
  const [issue] = map.safe({ n: 1 }).error.issues;
  expect([issue.code, calls]).toEqual(['async_step', []]);
  expect(issue.message).toContain('.async');
});

test('validate returns a promise only for an async mapper', async () => {
  const endless = () => mapper({ n: integer, next: ['next?', lazy(endless)] });
  expect(endless()['~standard'].validate({ n: 1 })).toEqual({ value: { n: 1 } });
  const { validate } = mapper(lazy(() => doubling()[0]))['~standard'];
  await expect(validate({ n: 1 })).resolves.toEqual({ value: { n: 2 } });
  await expect(validate({})).resolves.toMatchObject({ issues: [{ path: ['n'] }] });
});

describe('stream', () => {
  function counted(count) {
    const source = { read: 0, isClosed: false };
    source.rows = (async function* () {
      try {
        while (source.read < count) yield { n: source.read++ };
      } finally {
        source.isClosed = true;
      }
    })();
    return source;
  }

  test('loads in chunks, and keeps the order', async () => {
    const [map, calls] = doubling();
    const results = [];
    for await (const { n } of map.stream(counted(250).rows)) results.push(n / 2);
    expect(results).toEqual([...Array(250).keys()]);
    expect(calls.map((keys) => keys.length)).toEqual([100, 100, 50]);
  });

  test('reads one chunk ahead at most, and closes its source', async () => {
    const source = counted(Infinity);
    for await (const { n } of doubling()[0].stream(source.rows, { chunkSize: 5 }))
      if (n === 12) break;
    expect(source).toMatchObject({ read: 10, isClosed: true });
  });

  test('does not hold an item back for one that never comes', async () => {
    async function* trickle() {
      yield { n: 1 };
      await never;
    }
    const controller = new AbortController();
    const models = doubling()[0].stream(trickle(), { signal: controller.signal });
    expect((await models.next()).value).toEqual({ n: 2 });
    const next = models.next();
    controller.abort('gone');
    await expect(next).rejects.toBe('gone');
  });

  test('yields the items before a bad one, or before an error of its source', async () => {
    async function* failing() {
      yield* [{ n: 1 }, { n: 'x' }, { n: 2 }];
      throw new Error('lost');
    }
    const seen = [];
    const collect = async (options) => {
      for await (const { n } of doubling()[0].stream(failing(), options)) seen.push(n);
    };
    await expect(collect()).rejects.toThrow('at "[1].n"');
    await expect(collect({ onError: ({ index }) => seen.push(`bad ${index}`) })).rejects.toThrow(
      'lost',
    );
    expect(seen).toEqual([2, 2, 'bad 1', 4]);
  });
});
