import { integer, mapper, MappingError } from '@remold/core';
import { createClient, send, writeRequest } from '@remold/core/client';
import { describe, expect, test, vi } from 'vitest';
import { recordingServer } from './test/server';

const server = recordingServer();
const usual = { name: 'save', method: 'POST', path: '/x', responses: { 200: 'empty' } };

async function sent(operation, input, options = {}) {
  await send(createClient({ baseUrl: server.url, ...options }), { ...usual, ...operation }, input);
  return server.requests.at(-1);
}

async function refusal(operation, input, options = {}) {
  const before = server.requests.length;
  const error = await sent(operation, input, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MappingError);
  expect(server.requests).toHaveLength(before);
  return error.message;
}

const list = [1, 2];
const range = { from: 1, to: 2, step: undefined };

describe('a path parameter', () => {
  const path = '/pets/{id}/toys';

  test.each(['a/b', '../admin', '%2e%2e', '...', 'a?b#c', 'a\\b', ' ', '\t', '$&{id}', 'é😀'])(
    '%j is one segment',
    async (id) => {
      const { url } = await sent({ path }, { params: { id } });
      expect(url.split('/').map(decodeURIComponent)).toEqual(['', 'pets', id, 'toys']);
    },
  );

  test.each([
    ['.', 'cannot be "." or ".."'],
    ['..', 'cannot be "." or ".."'],
    ['', 'cannot be empty'],
    [[], 'cannot be empty'],
    [null, 'is required'],
    [undefined, 'is required'],
    ['\ud800', 'has a lone surrogate'],
    [NaN, 'must be text, a number, a boolean or a date'],
    [new Date(NaN), 'must be text, a number, a boolean or a date'],
  ])('%j is refused', async (id, text) => {
    expect(await refusal({ path }, { params: { id } })).toBe(`save: params.id ${text}`);
  });

  test('may share a segment, unless the two make a dot segment', async () => {
    const shared = { path: '/{a}{b}/{a}.json' };
    expect((await sent(shared, { params: { a: 'x', b: '/' } })).url).toBe('/x%2F/x.json');
    expect(await refusal(shared, { params: { a: '.', b: '.' } })).toContain('cannot be "."');
    const label = { path, styles: { params: { id: 'label' } } };
    expect(await refusal(label, { params: { id: '.' } })).toContain('cannot be "."');
  });

  test.each([
    [undefined, '5', '1,2', 'from,1,to,2'],
    ['simpleExploded', '5', '1,2', 'from=1,to=2'],
    ['label', '.5', '.1,2', '.from,1,to,2'],
    ['labelExploded', '.5', '.1.2', '.from=1.to=2'],
    ['matrix', ';id=5', ';id=1,2', ';id=from,1,to,2'],
    ['matrixExploded', ';id=5', ';id=1;id=2', ';from=1;to=2'],
  ])('is written in the style %s', async (style, ...segments) => {
    for (const [index, id] of [5, list, range].entries()) {
      const { url } = await sent({ path, styles: { params: { id: style } } }, { params: { id } });
      expect(url).toBe(`/pets/${segments[index]}/toys`);
    }
  });
});

describe('a query parameter', () => {
  test.each([
    ['form', list, '?id=1&id=2'],
    ['form', range, '?from=1&to=2'],
    ['form', [], ''],
    ['form', null, ''],
    ['form', '', '?id='],
    ['form', 'a&b=c +', '?id=a%26b%3Dc%20%2B'],
    ['form', false, '?id=false'],
    ['form', 2n ** 63n, '?id=9223372036854775808'],
    ['form', new Date(0), '?id=1970-01-01T00%3A00%3A00.000Z'],
    ['commaDelimited', list, '?id=1,2'],
    ['commaDelimited', range, '?id=from,1,to,2'],
    ['commaDelimited', [], '?id='],
    ['spaceDelimited', list, '?id=1%202'],
    ['pipeDelimited', ['a,b', 'c'], '?id=a%2Cb%7Cc'],
    ['tabDelimited', list, '?id=1%092'],
    [
      'deepObject',
      { a: list, b: [{ c: 3 }] },
      '?id%5Ba%5D=1&id%5Ba%5D=2&id%5Bb%5D%5B0%5D%5Bc%5D=3',
    ],
    ['json', { a: null }, '?id=%7B%22a%22%3Anull%7D'],
    ['json', null, '?id=null'],
  ])('%s writes %o', async (style, id, query) => {
    const { url } = await sent({ styles: { query: { id: style } } }, { query: { id } });
    expect(url).toBe(`/x${query}`);
  });

  test.each([
    ['commaDelimited', ['a,b'], 'has an item with the separator ","'],
    ['spaceDelimited', { 'a b': 1 }, 'has an item with the separator " "'],
    ['pipeDelimited', [''], 'would be read as an empty list'],
    ['form', [1, null], 'must be text, a number, a boolean or a date'],
    ['deepObject', { 'a][b': 1 }, 'has a key that is empty or has a bracket'],
  ])('%s refuses %j', async (style, id, text) => {
    const operation = { styles: { query: { id: style } } };
    expect(await refusal(operation, { query: { id } })).toBe(`save: query.id ${text}`);
  });

  test('goes through its writer, and may have any name', async () => {
    const query = mapper({ page_size: ['pageSize', integer] });
    expect((await sent({ query }, { query: { pageSize: 5, no: 1 } })).url).toBe('/x?page_size=5');
    expect((await sent({}, { query: { constructor: list } })).url).toBe(
      '/x?constructor=1&constructor=2',
    );
  });
});

describe('a body', () => {
  test.each(['application/json', 'application/merge-patch+json'])('%s', async (contentType) => {
    const body = { id: 2n ** 63n + 1n, text: '12', gone: null, at: new Date(0) };
    const request = await sent({ contentType }, { body });
    expect(request.headers['content-type']).toBe(contentType);
    expect(String(request.body)).toBe(
      '{"id":9223372036854775809,"text":"12","gone":null,"at":"1970-01-01T00:00:00.000Z"}',
    );
  });

  test('that is left out has no type, and its writer is not called', async () => {
    const { headers, body } = await sent({ body: mapper({ id: integer }) }, {});
    expect([headers['content-type'], body.length]).toEqual([undefined, 0]);
  });

  test('URL-encoded', async () => {
    const contentType = 'application/x-www-form-urlencoded';
    const operation = { contentType, styles: { body: { range: 'json' } } };
    const { body } = await sent(operation, { body: { name: 'a b', list, range } });
    expect([...new URLSearchParams(String(body))]).toEqual([
      ['name', 'a b'],
      ['list', '1'],
      ['list', '2'],
      ['range', '{"from":1,"to":2}'],
    ]);
  });

  test('multipart, also if the client has a default type', async () => {
    const files = ['a', 'b'].map((name) => new File([name], `${name}.txt`));
    const { headers, body } = await sent(
      { contentType: 'multipart/form-data', styles: { body: { csv: 'commaDelimited' } } },
      { body: { files, list, csv: list, range } },
      { headers: { 'Content-Type': 'application/json' } },
    );
    const form = await new Response(body, { headers }).formData();
    expect(form.getAll('files').map(({ name }) => name)).toEqual(['a.txt', 'b.txt']);
    expect([...form.values()].slice(2)).toEqual(['1', '2', '1,2', '{"from":1,"to":2}']);
  });

  test('text and binary', async () => {
    expect(String((await sent({ contentType: 'text/plain' }, { body: '"é' })).body)).toBe('"é');
    const image = new Blob([Uint8Array.of(0, 255)], { type: 'image/png' });
    const { headers, body } = await sent({ contentType: 'image/*' }, { body: image });
    expect([headers['content-type'], ...body]).toEqual(['image/png', 0, 255]);
    expect(await refusal({ contentType: 'application/xml' }, { body: {} })).toContain('body must');
  });
});

describe('the client', () => {
  test.each([
    ['', '/x', '/x?a=1'],
    ['/', '/x', '/x?a=1'],
    ['/api/', '/x', '/api/x?a=1'],
    ['/api/?key=k#top', '/x', '/api/x?key=k&a=1'],
    ['/api', '/x?action=y#second', '/api/x?action=y&a=1'],
  ])('joins the base %j and the path %j', (baseUrl, path, url) => {
    expect(writeRequest({ ...usual, path }, { query: { a: 1 } }, baseUrl).url).toBe(url);
  });

  test("asks for its headers each time, and lets a call's own win", async () => {
    let count = 0;
    const headers = async () => ({ authorization: `t${++count}`, 'x-ids': '0', 'x-no': undefined });
    await sent({}, {}, { headers });
    const request = await sent({}, { headers: { 'X-Ids': list } }, { headers });
    expect(request.headers).toMatchObject({ authorization: 't2', 'x-ids': '1,2' });
    expect(request.headers).not.toHaveProperty('x-no');
    expect((await sent({}, {}, { headers: new Headers({ a: 'b' }) })).headers.a).toBe('b');
  });

  test('refuses a bad header without quoting it', async () => {
    const headers = { key: 'secret\r\nx: y' };
    const message = 'save: headers.key has a character that no header can hold';
    expect(await refusal({}, { headers })).toBe(message);
    expect(await refusal({}, {}, { headers })).toBe(message);
  });

  test('does not call fetch as a method', async () => {
    const spy = vi.fn(fetch);
    await sent({}, {}, { fetch: spy });
    expect(spy.mock.contexts).toEqual([undefined]);
  });

  test('needs a base URL', () => {
    expect(() => createClient({})).toThrow('createClient needs the option baseUrl');
  });

  test('cancels a request', async ({ onTestFinished }) => {
    onTestFinished(() => void (server.answer = {}));
    Object.assign(server, { answer: { hangs: true }, requests: [] });
    const controller = new AbortController();
    const call = sent({}, { signal: controller.signal });
    await vi.waitUntil(() => server.requests.length);
    controller.abort();
    await expect(call).rejects.toMatchObject({ name: 'AbortError' });
  });
});
