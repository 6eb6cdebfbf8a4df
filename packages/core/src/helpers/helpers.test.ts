import { each, mapper, MappingError } from '@remold/core';
import {
  DateTime,
  Email,
  ensureProperties,
  InvalidStateError,
  map,
  mapWith,
  optional,
  toEnum,
  UUID,
} from '@remold/core/helpers';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../errors/test/issues-of';

enum Role {
  Admin = 'admin',
  TeamLead = 'team_lead',
}

const ID = '0b9a6b0e-3c1d-4f5a-9b7e-2d4c6e8f0a1b';

function toAddress(raw) {
  ensureProperties(raw, ['city']);
  return { city: raw.city, floor: optional(raw.floor) };
}

function toUser(raw) {
  ensureProperties(raw, ['id', 'roles', 'created_at']);
  return {
    id: map(UUID, raw.id),
    email: map(Email, raw.email),
    address: mapWith(toAddress, raw.address),
    roles: raw.roles.map((role) => toEnum(Role, role)),
    createdAt: map(Date, raw.created_at),
    deletedAt: map(DateTime, raw.deleted_at),
  };
}

const raw = {
  id: ID.toUpperCase(),
  address: { city: 'Oslo', floor: 0 },
  roles: ['ADMIN', 'teamLead'],
  created_at: '2026-01-02 03:04:05',
  deleted_at: null,
};

describe('a hand-written mapper', () => {
  test('maps a user', () => {
    expect(toUser(raw)).toStrictEqual({
      id: ID,
      email: undefined,
      address: { city: 'Oslo', floor: 0 },
      roles: [Role.Admin, Role.TeamLead],
      createdAt: new Date('2026-01-02T03:04:05Z'),
      deletedAt: undefined,
    });
  });

  test('is a step, and its errors keep their fields', () => {
    const toTeam = mapper({ users: ['members', each(toUser)] });
    expect(toTeam({ members: [raw] }).users).toStrictEqual([toUser(raw)]);
    expect(issuesOf(toTeam, { members: [raw, { id: ID }, { ...raw, roles: ['boss'] }] })).toEqual([
      'missing users.1.roles < members.1.roles',
      'missing users.1.created_at < members.1.created_at',
      'invalid_value users.2 < members.2',
    ]);
  });
});

describe('ensureProperties', () => {
  test('accepts falsy values', () => {
    expect(() => ensureProperties({ a: 0, b: '', c: false }, ['a', 'b', 'c'])).not.toThrow();
  });

  test.each([{ id: null }, { id: undefined }, {}, null, undefined, 'text'])(
    'refuses %j',
    (source) => {
      expect(() => ensureProperties(source, ['id'])).toThrow(/^Missing required field: id$/);
    },
  );

  test('names every missing key, those of Object.prototype too', () => {
    const keys = ['constructor', ...'abcdefghijkl'];
    expect(() => ensureProperties({}, keys)).toThrow(
      keys.map((key) => `Missing required field: ${key}`).join('\n'),
    );
  });
});

test('InvalidStateError is a MappingError with its own message and cause', () => {
  class Special extends InvalidStateError {}
  const error = new InvalidStateError('Ends before it starts', { cause: 1 });
  expect(error).toMatchObject({
    name: 'InvalidStateError',
    message: 'Ends before it starts',
    cause: 1,
  });
  expect([MappingError, InvalidStateError, Special].map((Type) => error instanceof Type)).toEqual([
    true,
    true,
    false,
  ]);
  expect(new MappingError([])).not.toBeInstanceOf(InvalidStateError);
});

test('optional and mapWith guard against null and undefined alone', () => {
  const values = [null, undefined, 0, '', false];
  expect(values.map(optional)).toStrictEqual([undefined, undefined, 0, '', false]);
  expect(values.map((value) => mapWith(String, value))).toStrictEqual([
    undefined,
    undefined,
    '0',
    '',
    'false',
  ]);
});

describe('map', () => {
  class Cents {
    constructor(readonly amount: number) {}
  }
  class Deadline extends Date {}

  test.each([
    [Date, 0, new Date(0)],
    [Date, '2026-01-02T03:04', new Date('2026-01-02T03:04Z')],
    [URL, 'https://example.com/a', new URL('https://example.com/a')],
    [Cents, 0, new Cents(0)],
    [Email, 'a@example.com', 'a@example.com'],
  ])('makes a value (%#), and nothing from null', (Type, value, expected) => {
    expect(map(Type, value)).toStrictEqual(expected);
    expect(map(Type, null)).toBeUndefined();
  });

  test.each([
    [Date, 'junk 1'],
    [Date, ''],
    [Date, new Date(NaN)],
    [Deadline, 'never'],
    [DateTime, 1767323045],
    [URL, '/relative'],
    [URL, 'javascript:void 0'],
    [UUID, '123'],
    [Email, 'nobody'],
  ])('refuses a bad value (%#)', (Type, value) => {
    expect(() => map(Type, value)).toThrow(InvalidStateError);
  });

  test('its types are steps too', () => {
    const source = { id: ID, email: 'a@example.com', at: '2026-01-02' };
    expect(mapper({ id: UUID, email: Email, at: DateTime })(source)).toStrictEqual({
      ...source,
      at: new Date('2026-01-02'),
    });
  });
});

describe('toEnum', () => {
  test.each(['team_lead', 'teamLead', 'TeamLead', 'TEAM_LEAD', 'team-lead', 'Team Lead'])(
    'reads %s',
    (text) => {
      expect(toEnum(Role, text)).toBe(Role.TeamLead);
    },
  );

  test('reads a value as it is, and a numeric enum by number', () => {
    enum Level {
      Low,
    }
    expect(toEnum({ Open: 'OPEN' }, 'OPEN')).toBe('OPEN');
    expect(toEnum(Level, 0)).toBe(Level.Low);
    expect(() => toEnum(Level, 'Low')).toThrow(InvalidStateError);
  });

  test('accepts a transform in place of its own', () => {
    expect(toEnum(Role, 'role:admin', (text) => text.slice(5))).toBe(Role.Admin);
    expect(() => toEnum(Role, 'ADMIN', (text) => text)).toThrow(
      'Expected one of "admin", "team_lead", got "ADMIN"',
    );
  });

  test('returns undefined for no value, but not for blank text', () => {
    expect(toEnum(Role, null)).toBeUndefined();
    expect(() => toEnum(Role, '')).toThrow(InvalidStateError);
  });
});
