import {
  each,
  integer,
  mapper,
  MappingError,
  nullable,
  optional,
  string,
  visibleIf,
} from '@remold/core';
import { bodyMapper, clientIssues, requestMapper, responseMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

const toUser = mapper({ id: ['user_id', string] });
const row = { user_id: 1, password: 'hunter2' };
const user = { id: '1' };

function thrownBy(call: () => unknown) {
  try {
    call();
  } catch (error) {
    return error as MappingError;
  }
  throw new Error('Nothing was thrown');
}

describe('bodyMapper', () => {
  test('maps one record, or each of an array', () => {
    expect(bodyMapper(toUser)(row)).toStrictEqual(user);
    expect(bodyMapper(toUser)([row, row])).toStrictEqual([user, user]);
    expect(bodyMapper(toUser)([])).toStrictEqual([]);
    expect(bodyMapper(toUser)(new Set([row]))).toStrictEqual([user]);
  });

  test.each([null, undefined])('passes %s through', (body) => {
    expect(bodyMapper(toUser, { at: 'items' })(body)).toBe(body);
  });

  test('hands an array whole to a step that wants it so', () => {
    for (const step of [each(toUser), nullable(each(toUser)), mapper(each(toUser)), toUser.many]) {
      expect(bodyMapper(step)([row])).toStrictEqual([user]);
    }
    expect(bodyMapper((list: unknown[]) => list.length, { many: false })([row])).toBe(1);
    expect(bodyMapper(toUser.batch)([row, {}])).toMatchObject({
      data: [user],
      errors: [{ index: 1 }],
    });
    expect(bodyMapper(toUser.safe)([row, {}])).toMatchObject([{ ok: true }, { ok: false }]);
  });

  test('insists on an array with many: true', () => {
    expect(() => bodyMapper(toUser, { many: true })(row)).toThrow('expected an array');
  });

  test('maps a part of an envelope, and leaves the original as it was', () => {
    const page = Object.freeze({ data: Object.freeze({ items: [row], next: 2 }), total: 1 });
    expect(bodyMapper(toUser, { at: 'data.items' })(page)).toStrictEqual({
      data: { items: [user], next: 2 },
      total: 1,
    });
    expect(
      bodyMapper(toUser, { at: 'edges[*].node' })({ edges: [{ cursor: 'a', node: row }] }),
    ).toStrictEqual({ edges: [{ cursor: 'a', node: user }] });
    expect(bodyMapper(toUser, { at: 'user' })({ user: null })).toStrictEqual({ user: null });
  });

  test('names a missing part, unless its path is optional', () => {
    expect(() => bodyMapper(toUser, { at: 'data.items' })({ data: { rows: [row] } })).toThrow(
      'at "data.items"',
    );
    expect(bodyMapper(toUser, { at: 'user?' })({ total: 0 })).toStrictEqual({ total: 0 });
  });

  test('locates an issue in the envelope', () => {
    const error = thrownBy(() => bodyMapper(toUser, { at: 'items' })({ items: [row, {}] }));
    expect(error.issues).toMatchObject([
      { path: ['items', 1, 'id'], sourcePath: ['items', 1, 'user_id'] },
    ]);
  });

  test("keeps hidden what an envelope's toJSON hides, and refuses a part behind a getter", () => {
    const page = { items: [row], pool: 'secret', toJSON: () => ({ items: [row] }) };
    expect(bodyMapper(toUser, { at: 'items' })(page)).toStrictEqual({ items: [user] });
    class Page {
      rows = [row];
      get items() {
        return this.rows;
      }
    }
    expect(() => bodyMapper(toUser, { at: 'items' })(new Page())).toThrow(MappingError);
  });

  test('drops only the bad items that onBadItem receives', () => {
    const dropped: unknown[] = [];
    const body = [row, { n: 1 }, row];
    expect(bodyMapper(toUser)(body, undefined, (_, item) => dropped.push(item))).toStrictEqual([
      user,
      user,
    ]);
    expect(dropped).toStrictEqual([{ n: 1 }]);
  });

  test('hands the context to a mapper and to its methods', () => {
    const toSecret = mapper({ password: visibleIf((_, role) => role === 'admin', string) });
    expect(bodyMapper(toSecret)([row], 'admin')).toStrictEqual([{ password: 'hunter2' }]);
    expect(bodyMapper(toSecret.many)([row], 'admin')).toStrictEqual([{ password: 'hunter2' }]);
    expect(bodyMapper(toSecret)([row], 'guest')).toStrictEqual([{}]);
  });

  test('refuses a promise as the context', () => {
    expect(() => bodyMapper(toUser)(row, Promise.resolve())).toThrow('context is a promise');
    expect(() => requestMapper(toUser)(row, { context: Promise.resolve() })).toThrow(
      'context is a promise',
    );
  });
});

describe('responseMapper', () => {
  test('throws a generic error, with the real one as its cause', () => {
    const error = thrownBy(() => responseMapper(toUser)({ user_id: [] }));
    expect(error.message).toBe('The response could not be mapped');
    expect(error.cause).toBeInstanceOf(MappingError);
  });

  test.each([toUser.safe, toUser.batch])(
    'refuses a step that would send its failures (%#)',
    (step) => {
      expect(() => responseMapper(step)).toThrow('its failures hold unmapped data');
    },
  );

  test('fails closed when the context cannot be made', () => {
    const makeContext = () => JSON.parse('secret');
    expect(() => responseMapper(toUser)(row, makeContext)).toThrow(
      'The response could not be mapped',
    );
  });
});

describe('requestMapper', () => {
  test.each([[undefined], [null], [[]], [[row]]])('refuses %j', (input) => {
    expect(requestMapper(toUser)(input).ok).toBe(false);
  });

  test('accepts no body where the step is optional', () => {
    expect(requestMapper(optional(toUser))(undefined)).toStrictEqual({
      ok: true,
      value: undefined,
    });
  });

  test('treats a lone value as a list in a query alone', () => {
    const map = requestMapper(mapper({ ids: each(integer) }));
    expect(map({ ids: '1' }, { isQuery: true })).toStrictEqual({ ok: true, value: { ids: [1] } });
    expect(map({ ids: '1' }).ok).toBe(false);
  });

  test("tells the client its own keys, and none of the server's", () => {
    expect(clientIssues(thrownBy(() => toUser({})))).toStrictEqual([
      {
        code: 'missing',
        reason: 'missing',
        params: {},
        path: ['user_id'],
        message: 'is required',
      },
    ]);
  });

  test('tells the client once of a key that two rules read', () => {
    const toNames = mapper({ short: 'name', long: 'name' });
    expect(clientIssues(thrownBy(() => toNames({})))).toHaveLength(1);
  });
});
