import {
  each,
  lazy,
  mapper,
  optional,
  string,
  variant,
  visibleIf,
  type Mapper,
} from '@remold/core';
import { bigintsAsText, bodyMapper, hasGuards, isFormType, isJsonType } from '@remold/core/adapter';
import { expect, onTestFinished, test } from 'vitest';

test('writes each bigint as text, and leaves the original as it was', () => {
  const body = { id: 2n ** 64n, list: [{ n: -1n }, NaN], sum: { toJSON: () => ({ cents: 5n }) } };
  expect(JSON.stringify(bigintsAsText(body))).toBe(
    '{"id":"18446744073709551616","list":[{"n":"-1"},null],"sum":{"cents":"5"}}',
  );
  expect(body.list[0]).toStrictEqual({ n: -1n });
});

test('returns the same body where it has no bigint, or the app has its own way', () => {
  const plain = { list: [{ at: new Date(0), n: NaN }] };
  expect(bigintsAsText(plain)).toBe(plain);

  Object.assign(BigInt.prototype, { toJSON: () => 0 });
  onTestFinished(() => void Reflect.deleteProperty(BigInt.prototype, 'toJSON'));
  expect(bigintsAsText({ id: 1n })).toStrictEqual({ id: 1n });
});

test.each([
  ['Application/JSON; charset=utf-8', true, false],
  ['application/vnd.api+json', true, false],
  ['application/x-ndjson', true, false],
  ['application/jsonl', true, false],
  ['text/html; note=application/json', false, false],
  ['multipart/form-data; boundary=x', false, true],
  ['application/x-www-form-urlencoded', false, true],
  [undefined, false, false],
])('tells the kind of %s', (type, json, form) => {
  expect([isJsonType(type), isFormType(type)]).toStrictEqual([json, form]);
});

test('finds a guard at any depth, and ends on a recursive mapper', () => {
  const toTree: Mapper<unknown> = mapper({ children: each(lazy(() => toTree)) });
  const guarded = mapper({ a: variant('t', { x: { b: visibleIf(() => false, string) } }) });
  expect([toTree, guarded, guarded.many].map(hasGuards)).toStrictEqual([false, true, true]);
});

test.each([new Blob(['{}']), new ArrayBuffer(2), new Uint8Array(2), new Response('{}')])(
  'refuses a body that nobody parsed (%#)',
  (body) => {
    expect(() => bodyMapper(mapper({ id: optional(string) }))(body)).toThrow('expected');
  },
);

test("still reads a file's own members", () => {
  expect(bodyMapper(mapper({ size: 'size' }))(new Blob(['ab']))).toStrictEqual({ size: 2 });
});
