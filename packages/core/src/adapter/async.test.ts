import { each, integer, lazy, load, mapper, MappingError, string } from '@remold/core';
import { bodyMapper, requestMapper, responseMapper, waits } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

function posts(fetch = async (ids) => new Map(ids.map((id) => [id, id * 10]))) {
  const calls = [];
  const likes = load((ids, context) => (calls.push([ids, context]), fetch(ids)));
  return { calls, toPost: mapper({ id: integer, likes: ['id', likes, integer] }) };
}
const row = (id) => ({ id, secret: 'x' });
const post = (id) => ({ id, likes: id * 10 });
const down = () => Promise.reject(new Error('db down'));

test('waits recognises every way of passing a mapper', () => {
  const { toPost } = posts();
  const plain = mapper({ id: integer });
  const forms = (m) => [
    m,
    m.many,
    m.safe,
    m.batch,
    m.withContext(1),
    each(m),
    { a: lazy(() => m) },
  ];
  expect(forms(toPost).map(waits)).not.toContain(false);
  expect(forms(plain).map(waits)).not.toContain(true);
});

test('an adapter refuses .async in place of the mapper', () => {
  const { toPost } = posts();
  for (const step of [toPost.async, toPost.async.many, toPost.async.safe]) {
    expect(() => responseMapper(step)).toThrow('without .async');
  }
});

describe('bodyMapper.async', () => {
  test.each([
    ['the mapper', (m) => m],
    ['many', (m) => m.many],
    ['each', (m) => each(m)],
  ])('loads all parts of a body together, through %s', async (_name, stepOf) => {
    const { toPost, calls } = posts();
    const body = {
      pages: [{ items: [row(1), row(2)] }, { items: null }, { items: new Set([row(3)]) }],
    };
    expect(await bodyMapper(stepOf(toPost), { at: 'pages[*].items' }).async(body, 'ann')).toEqual({
      pages: [{ items: [post(1), post(2)] }, { items: null }, { items: [post(3)] }],
    });
    expect(calls).toEqual([[[1, 2, 3], 'ann']]);
  });

  test('reads an envelope once, and keeps its class', async () => {
    const reads = [];
    class Page {
      #total = 7;
      get total() {
        return this.#total;
      }
      toJSON() {
        reads.push('toJSON');
        return {
          get items() {
            reads.push('items');
            return [row(1)];
          },
        };
      }
    }
    const page = await bodyMapper(posts().toPost, { at: 'items' }).async(new Page());
    expect(reads).toEqual(['toJSON', 'items']);
    expect([JSON.stringify(page), page.total]).toEqual(['{"items":[{"id":1,"likes":10}]}', 7]);
  });

  test('passes an optional part that is absent, and loads nothing for a bad envelope', async () => {
    const { toPost, calls } = posts();
    expect(await bodyMapper(toPost, { at: 'item?' }).async({ a: 1 })).toEqual({ a: 1 });
    await expect(bodyMapper(toPost, { at: 'item' }).async({ a: 1 })).rejects.toThrow(MappingError);
    expect(calls).toEqual([]);
  });

  test('places issues in the envelope, or hands bad items over', async () => {
    const map = bodyMapper(posts().toPost, { at: 'items' });
    const body = { items: [row(1), row('x'), row(3)] };
    const error = await map.async(body).catch((thrown) => thrown);
    expect(error.issues[0].path).toEqual(['items', 1, 'id']);

    const bad = [];
    const good = await map.async(body, undefined, { onBadItem: (_error, item) => bad.push(item) });
    expect([good, bad]).toEqual([{ items: [post(1), post(3)] }, [row('x')]]);
  });

  test('runs safe, batch and a bound mapper', async () => {
    const { toPost, calls } = posts();
    const bound = toPost.withContext('own');
    expect(await bodyMapper(bound.safe).async([row(1)])).toEqual([{ ok: true, value: post(1) }]);
    expect(await bodyMapper(bound).async(row(2), 'given')).toEqual(post(2));
    expect(await bodyMapper(bound.batch).async([row(3), {}], 'given')).toMatchObject({
      data: [post(3)],
      errors: [{ index: 1 }],
    });
    expect(calls.map(([, context]) => context)).toEqual(['own', 'own', 'given']);
    await expect(bodyMapper(toPost.many).async(row(1))).rejects.toThrow('expected a list');
  });

  test('runs a synchronous mapper', async () => {
    expect(await bodyMapper(mapper({ id: string })).async([{ id: 'a' }])).toEqual([{ id: 'a' }]);
  });
});

test('responseMapper.async fails closed, also beside the mapped part', async () => {
  const failed = responseMapper(posts(down).toPost).async(row(1));
  await expect(failed).rejects.toThrow(/^The response could not be mapped$/);
  const map = responseMapper(posts().toPost, { at: 'item' });
  const body = { item: row(1), other: row(2) };
  await expect(map.async(body, undefined, { sealed: true })).rejects.toThrow('could not be mapped');
});

test("requestMapper.async tells the client's faults from the server's", async () => {
  const { toPost } = posts();
  expect(await requestMapper(toPost).async(undefined)).toMatchObject({ ok: false });
  expect(await requestMapper(toPost).async(row('x'))).toMatchObject({ ok: false });
  expect(await requestMapper(each(toPost)).async(row(1), { isQuery: true })).toEqual({
    ok: true,
    value: [post(1)],
  });
  const broken = posts(down).toPost;
  await expect(requestMapper(broken).async(row(1))).rejects.toThrow('request could not be');
  await expect(requestMapper(broken.many).async([row(1)])).rejects.toThrow('request could not be');
});

test("an abort rejects with the signal's reason", async () => {
  const { toPost } = posts(() => new Promise(() => {}));
  const controller = new AbortController();
  const { signal } = controller;
  const calls = Promise.allSettled([
    bodyMapper(toPost).async(row(1), undefined, { signal }),
    responseMapper(toPost).async(row(1), undefined, { signal }),
    requestMapper(toPost).async(row(1), { signal }),
  ]);
  controller.abort('gone');
  expect((await calls).map(({ reason }) => reason)).toEqual(['gone', 'gone', 'gone']);
});
