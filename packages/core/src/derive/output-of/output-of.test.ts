import * as core from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { describe, expect, test, vi } from 'vitest';

const { check, checkFields, constant, date, each, either, fallback, integer, lookup } = core;
const { mapper, nullable, oneOf, optional, outputOf, pipe, string, variant, withDefault } = core;

const asJson = (model) => JSON.parse(JSON.stringify(model));
const reader = (rule, options?) => outputOf(mapper({ value: rule }, options));
const read = (rule, value) => reader(rule)({ value }).value;
const reasons = (map, source) =>
  map.safe(source).error?.issues.map(({ path, reason }) => `${path.join('.')} ${reason}`) ?? [];
const refusal = (rule, value) => reasons(reader(rule), { value }).join();

describe('values', () => {
  test('a date is read as a Date, as JSON and as the text of an input, but not as an epoch', () => {
    const step = date.with({ epoch: 'seconds', zone: 'Asia/Tokyo', min: '2026-01-01' });
    const at = new Date('2026-01-01T15:00:00Z');
    for (const value of [at, at.toJSON(), '2026-01-02T00:00', '2026-01-02'])
      expect(read(step, value)).toEqual(at);
    expect(refusal(step, 1767312000)).toBe('value format');
    expect(refusal(step, '2025-01-01')).toBe('value too_small');
  });

  test.each([
    [core.bigint, '9007199254740993', 9007199254740993n],
    [core.base64, 'aGk=', 'aGk='],
    [core.number.with({ decimal: ',' }), '1.234', 1.234],
    [lookup({ A: 1, B: 2n }), '1', 1],
    [lookup({ A: 1, B: 2n }), '2', 2n],
    [
      lookup({ A: { since: new Date(0) } }),
      { since: new Date(0).toJSON() },
      { since: new Date(0) },
    ],
    [pipe(core.json, { at: ['when', date] }), { at: '1970-01-01' }, { at: new Date(0) }],
    [core.split(',', integer), ['1'], [1]],
    [
      core.tuple([date], { rest: optional(integer) }),
      ['1970-01-01', null],
      [new Date(0), undefined],
    ],
    [constant('user'), undefined, 'user'],
    [withDefault(integer, 1), '', 1],
    [withDefault(string, 0), 0, 0],
    [withDefault(date, () => 'never'), 'never', 'never'],
    [fallback(core.url, null), null, null],
    [optional.strict(integer), null, undefined],
    [optional(core.json), null, null],
    [oneOf(['a'], { fallback: () => 'other' }), 'other', 'other'],
  ])('case %#', (rule, value, expected) => expect(read(rule, value)).toEqual(expected));

  test.each([
    [core.base64, 'a', 'value format'],
    [lookup({ A: 'on' }), 'A', 'value not_a_member'],
    [constant('user'), 'admin', 'value not_a_member'],
    [oneOf(['a'], { fallback: 'other' }), 'b', 'value not_a_member'],
    [fallback(integer.with({ max: 9 }), 'none'), 10, 'value too_large'],
    [fallback(core.url, null), 'n/a', 'value format'],
    [core.split(',', integer, { max: 1 }), [1, 2], 'value too_long'],
    [pipe(string.with({ max: 5 }), core.email), 'ada@example.com', 'value too_long'],
    [pipe(core.email, string.with({ case: 'lower' })), 'ada', 'value format'],
    [pipe(Number, check(Boolean, 'is zero')), 0, 'value check'],
    [core.computed(() => 1, { as: integer }), 'x', 'value format'],
    [core.file({ maxSize: 1 }), new File(['ab'], 'a'), 'value file_size'],
    [nullable(string), undefined, 'value missing'],
  ])('refusal %#', (rule, value, expected) => expect(refusal(rule, value)).toBe(expected));

  test("a lookup's values are not listed in an issue", () => {
    const { error } = reader(lookup({ A: 'private' })).safe({ value: 'x' });
    expect(JSON.stringify(error.issues)).not.toContain('private');
  });

  test('a limit on text that a later step changes no longer applies', () => {
    expect(read(pipe(string.with({ min: 2 }), string.with({ trim: true })), 'a')).toBe('a');
  });
});

describe('objects', () => {
  test('no loader, guard or function runs, and the mapper is not async', () => {
    const called = vi.fn();
    const toPost = mapper({
      author: ['author_id', core.load(called), { since: ['created_at', date] }],
      link: ['key', core.awaited(pipe(called, check(called, 'is taken'))), core.url],
      email: core.visibleIf(called, core.email),
      comments: core.onRequest(each(string)),
      viewer: core.fromContext(called, integer),
    }).compute({ label: called });
    const post = { author: { since: new Date(0) }, link: 'https://a.b', viewer: 1, label: 'x' };
    const full = { ...post, email: 'a@example.com', comments: ['a'] };
    expect(outputOf(toPost)(asJson(post))).toStrictEqual(post);
    expect(outputOf(toPost)(asJson(full))).toStrictEqual(full);
    expect(called).not.toHaveBeenCalled();
  });

  test('field checks run, unless the model lacks a value that they need', () => {
    const toRange = mapper({ from: ['min', integer], to: ['max', integer] });
    const checked = checkFields(toRange, ['from', 'to'], ({ from, to }) => from < to, {
      at: 'to',
      message: 'must be later',
    });
    expect(reasons(outputOf(checked), { from: '2', to: '1' })).toEqual(['to check']);
    expect(outputOf(core.omit(checked, ['to']))({ from: 2 })).toEqual({ from: 2 });
    expect(reasons(outputOf(checked.compute({ to: () => 0 })), { from: 2, to: 0 })).toEqual([]);
  });

  test('options of the model are kept, and those of the source dropped', () => {
    class User {}
    const toUser = mapper(
      { fullName: string, age: optional(integer), pin: core.visibleIf(() => false, string) },
      { sourceCase: 'snake', unknownKeys: 'error', absent: 'null', into: User, redact: true },
    );
    expect(outputOf(toUser)({ fullName: 'Ada', control: 1 })).toStrictEqual(
      Object.assign(new User(), { fullName: 'Ada', age: null }),
    );
    expect(outputOf(toUser).safe({ fullName: '', age: 'secret' }).error.message).not.toMatch(
      /secret/,
    );
  });

  test('a check gets the bound context', () => {
    const map = mapper({
      size: pipe(
        integer,
        check((size, most) => size <= most, 'is too large'),
      ),
    });
    expect(reasons(outputOf(map.withContext(1)), { size: 2 })).toEqual(['size check']);
    expect(outputOf(map).withContext(2)({ size: 2 })).toEqual({ size: 2 });
  });

  test('a recursive model is revived, and a circular one refused', () => {
    const toNode = mapper({ at: ['when', date], next: optional(core.lazy(() => toNode)) });
    const node = toNode({ when: '2026-01-02', next: { when: '2026-01-03' } });
    expect(outputOf(toNode)(asJson(node))).toStrictEqual(node);
    node.next.next = node;
    expect(outputOf(toNode).safe(node).error.issues[0].code).toBe('circular');
  });
});

describe('unions', () => {
  test("a variant follows the model's discriminator", () => {
    const step = variant('t', {
      1: { kind: constant('card'), last: ['last4', string.with({ max: 4 })] },
      2: { kind: constant('bank'), last: ['paid', date] },
    });
    expect(read(step, { kind: 'bank', last: '1970-01-01' }).last).toEqual(new Date(0));
    expect(refusal(step, { kind: 'card', last: '12345' })).toBe('value.last too_long');
  });

  test('without one, no key is dropped or converted for an earlier branch', () => {
    const step = variant('t', {
      a: { x: string },
      b: { x: integer },
      c: { x: string, y: integer },
    });
    for (const value of [{ x: '1' }, { x: 1 }, { x: '1', y: 2 }])
      expect(read(step, value)).toEqual(value);
    expect(refusal(step, { x: '1', y: 'bad' })).toBe('value.y format');
    expect(read(either(string.strict, date), new Date(0))).toEqual(new Date(0));
  });
});

describe('with other features', () => {
  const toUser = mapper({
    id: ['user_id', integer.with({ min: 1 })],
    plan: oneOf(['free'], { fallback: 'other' }),
    seenAt: ['seen', fallback(date.with({ epoch: 'seconds' }), 'never')],
    email: core.visibleIf(() => true, core.email),
  });
  const readUser = outputOf(toUser);
  const user = { id: 1, plan: 'other', seenAt: new Date(0) };

  test('partial, reverse, narrow and stringifier', () => {
    expect(core.partial(readUser)({ id: '2' })).toEqual({ id: 2 });
    expect(outputOf(core.partial(toUser))({ id: '2' })).toEqual({ id: 2 });
    expect(core.reverse(readUser)(user)).toEqual(asJson(user));
    expect(core.reverse(readUser)({ ...user, seenAt: 'never' }).seenAt).toBe('never');
    expect(core.narrow(readUser, { fields: 'id' })({ id: 1 })).toEqual({ id: 1 });
    expect(outputOf(core.narrow(toUser, { fields: 'seenAt' }))(asJson(user))).toEqual({
      seenAt: user.seenAt,
    });
    expect(JSON.parse(stringifier(readUser)(user))).toEqual(asJson(user));
    expect(outputOf(readUser)(asJson(user))).toEqual(user);
  });

  test('JSON Schema and audit', () => {
    expect(toJsonSchema(readUser, { io: 'input' })).toMatchObject({
      properties: { id: { type: 'integer', minimum: 1 }, plan: { enum: ['free', 'other'] } },
      required: ['id', 'plan'],
    });
    expect(audit(readUser, [asJson(user), { ...user, id: 0 }])).toMatchObject({
      samples: 2,
      failed: 1,
    });
  });
});
