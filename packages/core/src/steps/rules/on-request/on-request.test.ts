import {
  computed,
  extend,
  integer,
  mapper,
  narrow,
  omit,
  onRequest,
  partial,
  pick,
  reverse,
  string,
  visibleIf,
} from '@remold/core';
import { hasGuards } from '@remold/core/adapter';
import { audit, toJsonSchema } from '@remold/core/contract';
import { describe, expect, it } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const toUser = mapper({
  id: integer,
  bio: onRequest(['about', string]),
  place: onRequest({ city: string }),
});
const row = { id: 1, about: 'Hello', city: 'Bath' };

describe('onRequest', () => {
  it('leaves the key out, and does not run the rule', () => {
    expect(toUser({ id: 1 })).toStrictEqual({ id: 1 });
    const fail = () => {
      throw new Error('ran');
    };
    const template = {
      a: onRequest(fail),
      b: onRequest(computed(fail)),
      c: visibleIf(fail, onRequest(string)),
    };
    expect(mapper(template, { absent: 'null' })({ a: 1 })).toStrictEqual({});
    expect(issuesOf(toUser, {})).toEqual(['missing id']);
  });

  it('lets visibleIf decide, on either side of it', () => {
    const isAdmin = (_, viewer) => viewer === 'admin';
    const toGuarded = mapper({
      a: onRequest(visibleIf(isAdmin, 'id')),
      b: visibleIf(isAdmin, onRequest('id')),
      ...visibleIf.all(isAdmin, { c: onRequest('id') }),
    });
    const asked = narrow(toGuarded, { include: 'a,b,c' });
    expect(toGuarded.withContext('admin')(row)).toStrictEqual({});
    expect(asked.withContext('guest')(row)).toStrictEqual({});
    expect(asked.withContext('admin')(row)).toStrictEqual({ a: 1, b: 1, c: 1 });
    expect([hasGuards(toGuarded), hasGuards(toUser)]).toEqual([true, false]);
  });

  it('stays on request in derived mappers', () => {
    for (const derived of [
      pick(toUser, ['bio']),
      omit(toUser, ['id']),
      extend(toUser, { key: 'id' }),
    ]) {
      expect(derived(row)).not.toHaveProperty('bio');
      expect(narrow(derived, { fields: 'bio' })(row)).toEqual({ bio: 'Hello' });
    }
    expect(() => narrow(omit(toUser, ['bio']), { include: 'bio' })).toThrow('there is no field');
  });

  it('is written back if the model has it', () => {
    expect(reverse(toUser)({ id: 1 })).toStrictEqual({ id: 1 });
    expect(reverse(toUser)({ id: 1, bio: 'Hello', place: { city: 'Bath' } })).toEqual(row);
    expect(partial(reverse(toUser))({ bio: 'Hello' })).toEqual({ about: 'Hello' });
  });

  it('is optional in schemas until it is asked for', () => {
    const output = toJsonSchema(toUser, { io: 'output' });
    expect([Object.keys(output.properties), output.required]).toEqual([
      ['id', 'bio', 'place'],
      ['id'],
    ]);
    expect(toJsonSchema(toUser, { io: 'input' }).required).toEqual(['id']);
    expect(toJsonSchema(narrow(toUser, { include: 'bio' }), { io: 'output' }).required).toEqual([
      'id',
      'bio',
    ]);
  });

  it('is seen by an audit', () => {
    expect(JSON.stringify(audit(toUser, [{ id: 1, city: 'Bath' }]).issues)).toContain('about');
  });
});
