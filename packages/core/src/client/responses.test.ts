import {
  asIs,
  bigint,
  each,
  integer,
  mapper,
  MappingError,
  number,
  optional,
  string,
  tolerant,
} from '@remold/core';
import { ApiError, createClient, readResponse, send } from '@remold/core/client';
import { describe, expect, test, vi } from 'vitest';
import { recordingServer } from './test/server';

const server = recordingServer();
const toPet = mapper({ petId: ['pet_id', integer], age: optional(integer) });
const toProblem = mapper({ traceId: ['trace_id', string] });
const usual = { name: 'getPet', method: 'GET', path: '/pet', responses: { 200: toPet } };

function received(answer, operation = {}, { observe, onIssue } = {}) {
  server.answer = answer;
  const client = createClient({ baseUrl: `${server.url}?key=secret`, onIssue });
  return send(client, { ...usual, ...operation }, { observe });
}

const failure = (...given) => received(...given).then(expect.unreachable, (error) => error);

describe('a 2xx response', () => {
  test('is read by its own status, and else by 2XX', async () => {
    const responses = { 200: toPet, 204: 'empty', '2XX': 'json' };
    const body = '{"pet_id":7}';
    expect(await received({ body }, { responses })).toEqual({ petId: 7 });
    expect(server.requests.at(-1).headers.accept).toBe('application/json');
    expect(await received({ status: 202, body }, { responses })).toEqual({ pet_id: 7 });
    const empty = await received({ status: 204 }, { responses }, { observe: 'response' });
    expect([empty.status, empty.headers.get('etag'), empty.body]).toEqual([204, 'v1', undefined]);
  });

  test('may be text in any charset, or binary', async () => {
    const answer = { type: 'text/csv; charset=iso-8859-1', body: Uint8Array.of(233) };
    expect(await received(answer, { responses: { 200: 'text' } })).toBe('é');
    const blob = await received(answer, { responses: { 200: 'binary' } });
    expect([blob.type, ...new Uint8Array(await blob.arrayBuffer())]).toEqual([answer.type, 233]);
  });

  test.each([
    [{ status: 201, body: '{"pet_id":7}' }, toPet, 'has the undeclared status 201'],
    [{ type: 'text/html', body: '<p>secret' }, toPet, 'is not JSON (its type is "text/html")'],
    [{ body: '"a"' }, 'text', 'is not text (its type is "application/json")'],
  ])('%j is refused', async (answer, reader, text) => {
    const error = await failure(answer, { responses: { 200: reader }, errors: { default: toPet } });
    expect(error).toBeInstanceOf(MappingError);
    expect(error.message).toBe(`getPet: the response ${text}`);
  });

  test('with no body is refused where the spec has one', async () => {
    expect(await failure({}, { tolerant })).toBeInstanceOf(MappingError);
  });

  test('keeps every digit of a big integer, or refuses it', async () => {
    const big = '9007199254740993';
    const read = (step, json = big) =>
      received({ body: `{"v":${json}}` }, { responses: { 200: mapper({ v: step }) } });
    expect(await read(bigint)).toEqual({ v: BigInt(big) });
    expect(await read(string)).toEqual({ v: big });
    expect(await read(asIs, `[-${big},"\\"${big}",0.${big},1e20,1000000000000000]`)).toEqual({
      v: [-BigInt(big), `"${big}`, Number(`0.${big}`), 1e20, 1e15],
    });
    expect(await read(number, '100000000000000000000')).toEqual({ v: 1e20 });
    await expect(read(integer)).rejects.toThrow(MappingError);
    await expect(read(number)).rejects.toThrow(MappingError);
  });

  test('may come from a transport as text or as parsed JSON', () => {
    for (const body of ['{"pet_id":7}', { pet_id: 7 }]) {
      const response = { status: 200, headers: new Headers(), body };
      expect(readResponse(usual, response, expect.unreachable).body).toEqual({ petId: 7 });
    }
  });
});

describe('drift', () => {
  const answer = { body: '{"pets":[{"pet_id":1,"age":"old"},{}]}' };
  const pages = () => ({ 200: mapper({ pets: each(toPet) }) });

  test('is reported to each client, by one tolerant mapper', async () => {
    const operation = { responses: pages(), tolerant: vi.fn(tolerant) };
    const listeners = [vi.fn(), vi.fn()];
    for (const onIssue of listeners)
      expect(await received(answer, operation, { onIssue })).toEqual({ pets: [{ petId: 1 }] });
    for (const { mock } of listeners)
      expect(mock.calls.flat()).toMatchObject([
        { operation: 'getPet', action: 'omitted', issue: { path: ['pets', 0, 'age'] } },
        { operation: 'getPet', action: 'dropped', issue: { code: 'missing' } },
      ]);
    expect(operation.tolerant).toHaveBeenCalledOnce();
  });

  test('goes to console.warn by default', async ({ onTestFinished }) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await received(answer, { responses: pages(), tolerant });
    expect(warn).toHaveBeenLastCalledWith(expect.stringMatching(/^getPet: .*pets.* \(dropped\)$/));
  });

  test('fails a strict client', async () => {
    expect(await failure(answer, { responses: pages() })).toBeInstanceOf(MappingError);
  });
});

describe('an ApiError', () => {
  const body = '{"trace_id":"secret"}';

  test.each([
    { 404: toProblem, '4XX': toPet, default: toPet },
    { '4XX': toProblem, default: toPet },
    { default: toProblem },
  ])('has the body that its closest schema reads (%#)', async (errors) => {
    const error = await failure({ status: 404, body }, { errors });
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({
      message: 'getPet failed with status 404',
      status: 404,
      body: { traceId: 'secret' },
      rawBody: { trace_id: 'secret' },
    });
    expect(error.headers.get('etag')).toBe('v1');
    expect([error.is(toProblem), error.is(toPet)]).toEqual([true, false]);
  });

  test.each([
    ['{"other":1}', { other: 1 }],
    ['<p>Bad gateway', '<p>Bad gateway'],
    ['', undefined],
  ])('keeps %j, which does not fit', async (text, raw) => {
    const error = await failure({ status: 502, body: text }, { errors: { default: toProblem } });
    expect([error.status, error.body, error.is(toProblem)]).toEqual([502, raw, false]);
  });

  test('is recognized by another copy of the package', async () => {
    const copy = await import('./api-error?copy');
    expect(copy.ApiError).not.toBe(ApiError);
    expect(await failure({ status: 500 })).toBeInstanceOf(copy.ApiError);
    expect(new Error()).not.toBeInstanceOf(copy.ApiError);
  });
});
