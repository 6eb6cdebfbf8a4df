import {
  checkFields,
  each,
  extend,
  fromContext,
  integer,
  mapper,
  omit,
  optional,
  partial,
  pick,
  reverse,
  string,
} from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../errors/test/issues-of';

const base = mapper({ guest: string, from: ['start', integer], to: ['end', integer] });
const options = { at: 'to', message: 'must be later', reason: 'order', params: { after: 'from' } };
const toStay = checkFields(base, ['from', 'to'], ({ from, to }) => from < to, options);
const backwards = { guest: 'a', start: 2, end: 1 };
const refused = ['invalid_value to < end'];

test('the issue sits under the key that was sent, with its reason and params', () => {
  expect(toStay({ guest: 'a', start: 1, end: 2 })).toStrictEqual({ guest: 'a', from: 1, to: 2 });
  expect(failureOf(toStay, backwards).issues).toMatchObject([
    { path: ['to'], sourcePath: ['end'], reason: 'order', params: { after: 'from' } },
  ]);
  expect(issuesOf(mapper({ all: each(toStay) }), { all: [backwards] })).toEqual([
    'invalid_value all.0.to < all.0.end',
  ]);
});

test('it runs if other fields failed, and not if its own did', () => {
  expect(issuesOf(toStay, { start: 2, end: 1 })).toEqual(['missing guest', ...refused]);
  expect(issuesOf(toStay, { guest: 'a', start: 2 })).toEqual(['missing to < end']);
});

test('a predicate that throws or is async is an issue', () => {
  const checked = (predicate) => checkFields(base, ['to'], predicate, { message: 'no' });
  expect(
    issuesOf(
      checked(() => JSON.parse('{')),
      backwards,
    ),
  ).toEqual(['step_failed']);
  expect(
    issuesOf(
      checked(async () => true),
      backwards,
    ),
  ).toEqual(['async_step']);
});

test('it sees a value as it was before a later compute, and outlives omit', () => {
  const fields = mapper({ password: string, again: string });
  const same = checkFields(fields, ['password', 'again'], (it) => it.password === it.again, {
    at: 'again',
    message: 'differs',
  });
  const map = omit(same, ['again']).compute({ password: (it) => `#${it.password}` });
  for (const form of [map, partial(map)]) {
    expect(form({ password: 'a', again: 'a' })).toStrictEqual({ password: '#a' });
    expect(issuesOf(form, { password: 'a', again: 'b' })).toEqual(['invalid_value again']);
    expect(issuesOf(form, { password: 'a' })).toEqual(['missing again']);
  }
});

test('it can name a computed field, which partial then refuses', () => {
  const nights = base.compute({ nights: ({ from, to }) => to - from });
  const map = checkFields(nights, ['nights'], (it) => it.nights > 0, { message: 'too short' });
  expect(issuesOf(map, backwards)).toEqual(['invalid_value']);
  expect(() => partial(map)).toThrow('"nights", which is computed');
});

test('extend keeps it, and it goes with the last of its fields', () => {
  expect(issuesOf(extend(toStay, { note: optional(string) }), backwards)).toEqual(refused);
  expect(pick(toStay, ['guest'])(backwards)).toStrictEqual({ guest: 'a' });
});

test('a patch sends all of the fields or none', () => {
  const patch = partial(toStay);
  expect(patch({ guest: 'b' })).toStrictEqual({ guest: 'b' });
  expect(issuesOf(patch, { end: 1 })).toEqual(['missing from < start']);
  expect(issuesOf(patch, { start: 2, end: 1 })).toEqual(refused);
  const twice = checkFields(toStay, ['from', 'to'], () => true, options);
  expect(issuesOf(partial(twice), { end: 1 })).toEqual(['missing from < start']);
});

test('in a patch it sees whole objects, the context, and no null that only clears', () => {
  const seen = [];
  const fields = mapper({
    size: ['size', { w: integer, h: integer }],
    cap: optional(integer),
    by: fromContext((id) => id),
  });
  const map = checkFields(fields, ['size', 'cap', 'by'], (it) => seen.push(it) > 0, {
    message: 'no',
  });
  const patch = partial(map).withContext(7);
  expect(patch({})).toStrictEqual({});
  expect(issuesOf(patch, { size: { w: 1 }, cap: 1 })).toEqual(['missing size.h']);
  expect(patch({ size: { w: 1, h: 2 }, cap: null })).toStrictEqual({
    size: { w: 1, h: 2 },
    cap: null,
  });
  expect(seen).toStrictEqual([{ size: { w: 1, h: 2 }, by: 7 }]);
});

test('reverse and the schema ignore it, and an audit reports it', () => {
  expect(reverse(toStay)({ guest: 'a', from: 2, to: 1 })).toStrictEqual(backwards);
  expect(toJsonSchema(toStay)).toEqual(toJsonSchema(base));
  expect(JSON.stringify(audit(toStay, [backwards]))).toContain('must be later');
});

test('mistakes are refused', () => {
  expect(() => checkFields(base, ['form'], () => true, options)).toThrow('no field "form"');
  expect(() => checkFields(base, ['from'], () => true, options)).toThrow('one of the checked keys');
  expect(() => checkFields(base, ['from'], () => true)).toThrow('the option message');
});
