import {
  each,
  either,
  fallback,
  join,
  mapper,
  nullable,
  optional,
  partial,
  record,
  string,
  variant,
  withDefault,
} from '@remold/core';
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { failureOf, issuesOf } from '../../errors/test/issues-of';

const codesOf = (map, source) => failureOf(map, source).issues.map(({ code }) => code);

/** A path, and a source with a promise somewhere on it. */
const places = [
  ['a', (promise) => promise],
  ['a', (promise) => ({ a: promise })],
  ['a.b.c', (promise) => ({ a: promise })],
  ['a.b.c', (promise) => ({ a: { b: promise } })],
  ['a.b.c', (promise) => ({ a: { b: { c: promise } } })],
  ['a.b', (promise) => ({ a: new Map([['b', promise]]) })],
  ['a[0].b', (promise) => ({ a: [promise] })],
  ['a[-1].b', (promise) => ({ a: [promise] })],
  ['a[*].b', (promise) => ({ a: promise })],
  ['a[*].b', (promise) => ({ a: [{ b: 'x' }, promise] })],
  ['a[*].b', (promise) => ({ a: new Set([{ b: promise }]) })],
  ['a[*]', (promise) => ({ a: [promise] })],
];

const rules = {
  'a bare path': (path) => path,
  '?': (path) => `${path}?`,
  optional: (path) => [path, optional(string)],
  nullable: (path) => [path, nullable(string)],
  withDefault: (path) => [path, withDefault(string, 'none')],
  fallback: (path) => [path, fallback(string, 'none')],
  'an outer fallback': (path) => ['.', fallback({ inner: path }, null)],
  'an outer either': (path) => ['.', either({ inner: path }, () => null)],
  'several paths': (path) => [[`${path}?`, `${path}?`], join(' ')],
  variant: (path) => ['.', variant(path, { x: {} }, {})],
};

describe.each(Object.entries(rules))('under %s', (name, ruleFor) => {
  const usable = places.filter(([path]) => name !== 'variant' || !path.includes('*'));
  test.each(usable)('a promise on %s is async_step (%#)', (path, sourceWith) => {
    const codes = codesOf(mapper({ value: ruleFor(path) }), sourceWith(Promise.resolve({})));
    expect([...new Set(codes)]).toEqual(['async_step']);
  });
});

test.each(places)('partial reports a promise on %s (%#)', (path, sourceWith) => {
  const patch = partial(mapper({ value: path }));
  expect(codesOf(patch, sourceWith(Promise.resolve({})))).toEqual(['async_step']);
});

test.each([
  ['each', each(withDefault(string, 'none')), (promise) => ['x', promise], 'value.1'],
  ['each, for a Set', each(fallback(string, '')), (promise) => new Set([promise]), 'value.0'],
  ['record', record(fallback(string, '')), (promise) => ({ a: promise }), 'value.a'],
  ['record, for a Map', record(string), (promise) => new Map([['a', promise]]), 'value.a'],
])('%s names the item that is a promise', (_, step, listWith, path) => {
  const source = { value: listWith(Promise.resolve('y')) };
  expect(issuesOf(mapper({ value: step }), source)).toEqual([`async_step ${path}`]);
});

test("missing: 'omit' hides no promise", () => {
  const map = mapper({ name: 'team.name' }, { missing: 'omit' });
  expect(codesOf(map, { team: Promise.resolve({}) })).toEqual(['async_step']);
});

test('a thenable is reported without being started', () => {
  const then = vi.fn();
  expect(codesOf(mapper({ name: 'team.name?' }), { team: { then } })).toEqual(['async_step']);
  expect(then).not.toHaveBeenCalled();
});

test('data with a key named then is no promise', () => {
  expect(mapper({ next: 'step.then' })({ step: { then: 'stop' } })).toEqual({ next: 'stop' });
});

describe('a rejection does not end the process', () => {
  async function unhandledDuring(run) {
    const seen = [];
    const note = (reason) => seen.push(reason);
    process.on('unhandledRejection', note);
    run();
    await new Promise((done) => setImmediate(done));
    process.off('unhandledRejection', note);
    return seen;
  }
  const rejected = () => Promise.reject(new Error('closed'));

  test.each(places)('on %s (%#)', async (path, sourceWith) => {
    const map = mapper({ value: path });
    expect(await unhandledDuring(() => map.safe(sourceWith(rejected())))).toEqual([]);
  });

  test.each([
    ['a getter', 'a.b', () => Object.defineProperty({}, 'a', { get: rejected })],
    ['another realm', 'a.b', () => ({ a: runInNewContext('Promise.reject(1)') })],
    ['a step', ['a', rejected], () => ({ a: 1 })],
    ['a long list', ['a', each(string)], () => ({ a: Array.from({ length: 2000 }, rejected) })],
    [
      'a large dictionary',
      ['a', record(string)],
      () => ({ a: { ...Array.from({ length: 2000 }, rejected) } }),
    ],
  ])('from %s', async (_, rule, makeSource) => {
    const map = mapper({ value: rule });
    expect(await unhandledDuring(() => map.safe(makeSource()))).toEqual([]);
  });
});
