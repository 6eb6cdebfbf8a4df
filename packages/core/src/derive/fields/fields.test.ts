import {
  computed,
  extend,
  integer,
  mapper,
  omit,
  optional,
  partial,
  pick,
  reverse,
  string,
  variant,
  visibleIf,
} from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../errors/test/issues-of';

const isAdmin = (_, viewer) => viewer === 'admin';
const toUser = mapper(
  { id: integer, firstName: string, salary: visibleIf(isAdmin, integer) },
  { sourceCase: 'snake', name: 'User' },
);
const row = { id: 1, first_name: 'Ada', salary: 9, home_town: 'London' };

describe('extend', () => {
  test('keeps options, guards and the context, and leaves the original alone', () => {
    const more = { homeTown: string };
    expect(extend(toUser, more)(row)).toStrictEqual({
      id: 1,
      firstName: 'Ada',
      homeTown: 'London',
    });
    expect(extend(toUser.withContext('admin'), more)(row).salary).toBe(9);
    expect(toUser(row)).toStrictEqual({ id: 1, firstName: 'Ada' });
  });

  test('a replaced key keeps its place', () => {
    expect(JSON.stringify(extend(toUser, { id: string })(row))).toBe(
      '{"id":"1","firstName":"Ada"}',
    );
  });

  test('a guard or a mask is not replaced by accident', () => {
    expect(() => extend(toUser, { salary: string })).toThrow('this field is guarded');
    const masked = toUser.compute({ firstName: () => '***' });
    expect(() => extend(masked, { firstName: string })).toThrow('compute replaces');
    expect(extend(omit(toUser, ['salary']), { salary: string })(row).salary).toBe('9');
  });

  test('unknownKeys and redact cover the new rules', () => {
    const base = mapper({ a: integer }, { unknownKeys: 'error', redact: true });
    const map = extend(base, { b: integer });
    expect(issuesOf(map, { a: 1, b: 2, c: 3 })).toEqual(['unknown_key < c']);
    expect(failureOf(map, { a: 1, b: 'SECRET' }).message).not.toContain('SECRET');
  });

  test('works under partial and reverse', () => {
    const map = extend(toUser, { homeTown: string });
    expect(partial(reverse(map))({ homeTown: 'Bath' })).toStrictEqual({ home_town: 'Bath' });
  });

  test('a spread mapper points to it', () => {
    expect(() => mapper({ ...toUser, more: string })).toThrow('use extend');
  });
});

describe('pick and omit', () => {
  test('a dropped field is not read, and its key is unknown', () => {
    expect(pick(toUser, ['id', 'salary'])({ id: 1, salary: 9 })).toStrictEqual({ id: 1 });
    const map = omit(mapper({ a: integer, b: integer }, { unknownKeys: 'error' }), ['b']);
    expect(issuesOf(map, { a: 1, b: 2 })).toEqual(['unknown_key < b']);
  });

  test('mistakes are refused', () => {
    expect(() => omit(toUser, ['salry'])).toThrow('omit: the mapper has no field "salry"');
    expect(() => pick(toUser, 'id')).toThrow('a list of keys');
    expect(() => pick(mapper(variant('k', { a: {} })), [])).toThrow('made from a template');
  });

  test('the name is not inherited, and can be given', () => {
    const list = (step) => JSON.stringify(toJsonSchema(mapper({ user: step })));
    expect(list(pick(toUser, ['id']))).not.toContain('User');
    expect(list(pick(toUser, ['id'], { name: 'Brief' }))).toContain('/Brief');
  });
});

describe('a field that a computed field may need', () => {
  const base = mapper({
    id: integer,
    first: string,
    note: optional(string),
    upper: computed((user) => user.first.toUpperCase(), { default: '?' }),
    greeting: computed((user) => `Hi ${user.upper}`),
  });
  const map = pick(base, ['note', 'greeting']);

  test('is mapped and withheld, also from the partial result', () => {
    expect(map({ id: 1, first: 'a' })).toStrictEqual({ greeting: 'Hi A' });
    expect(failureOf(map, { id: 1, first: 'a', note: {} }).partial).toStrictEqual({});
  });

  test('has issues only if it is read', () => {
    expect(map({ first: 'a' })).toStrictEqual({ greeting: 'Hi A' });
    expect(issuesOf(map, {})).toEqual(['missing first']);
  });

  test('does not stay behind a setter of the class', () => {
    class Account {
      set hash(value) {
        this.stored = value;
      }
      get hash() {
        return this.stored;
      }
    }
    const toAccount = mapper({ hash: string }, { into: Account }).compute({
      size: (it) => it.hash.length,
    });
    const account = omit(toAccount, ['hash'])({ hash: 'abc' });
    expect(account).toBeInstanceOf(Account);
    expect({ ...account }).toStrictEqual({ size: 3 });
  });

  test('is in no output schema, patch or reversed source', () => {
    expect(Object.keys(toJsonSchema(map).properties)).toEqual(['note', 'greeting']);
    expect(partial(map)({ first: 'a', note: 'n' })).toStrictEqual({ note: 'n' });
    expect(reverse(map)({ note: 'n', first: 'a' })).toStrictEqual({ note: 'n' });
  });

  test('counts as read in an audit', () => {
    const report = audit(map, [{ id: 1, first: 'a', note: 'n', extra: 1 }]);
    expect(report.unmapped.map(({ sourcePath }) => sourcePath)).toEqual(['extra']);
  });
});
