import {
  checkFields,
  computed,
  extend,
  boolean,
  mapper,
  narrow,
  omit,
  pick,
  reverse,
  string,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';

class WithToJson {
  toJSON() {
    return { ...this, email: this.isPrivate ? undefined : this.email };
  }
}

class WithAccessors {
  #email;
  get email() {
    return this.#email;
  }
  set email(value) {
    this.#email = this.isPrivate ? undefined : value;
  }
}

const row = {
  isPrivate: true,
  id: '1',
  email: 'a@b.c',
  secret: 's',
  bio: 'Hi',
  home: { city: 'Rome', street: 'Via' },
};
const home = { city: 'Rome' };
const jsonOf = (map) => JSON.parse(JSON.stringify(map(row)));

describe.each([WithToJson, WithAccessors])('deriving from a narrowed mapper into %o', (into) => {
  const template = {
    isPrivate: boolean,
    id: string,
    email: string,
    secret: string,
    home: ['home', { city: string, street: string }],
  };
  const part = narrow(mapper(template, { into }), { fields: 'id,email,home.city' });

  test.each([
    [() => pick(part, ['id', 'email']), { id: '1' }],
    [() => omit(part, ['id']), { home }],
    [() => extend(part, { bio: string, id: 'bio' }), { id: 'Hi', home, bio: 'Hi' }],
    [() => part.compute({ id: (user) => `#${user.id}` }), { id: '#1', home }],
    [() => part.withContext(2).compute({ n: (_, __, n) => n }), { id: '1', home, n: 2 }],
    [
      () => omit(part.compute({ n: (user) => user.id }, { needs: ['id'] }), ['id']),
      { home, n: '1' },
    ],
    [() => omit(narrow(part, { fields: 'id,email,home' }), ['id']), { home }],
    [() => checkFields(part, ['id'], () => true, { message: 'no' }), { id: '1', home }],
  ])('%s still hides what the class hides', (derive, expected) => {
    expect(jsonOf(derive())).toStrictEqual(expected);
    expect(derive()(row)).toBeInstanceOf(into);
    expect(JSON.stringify(toJsonSchema(derive()))).not.toMatch(/isPrivate|secret|street/);
  });

  test('a later function sees only the selected fields', () => {
    const copy = (user) => ({ ...user, email: undefined });
    const seen = { id: '1', home };
    expect(jsonOf(part.compute({ copy })).copy).toStrictEqual(seen);
    expect(jsonOf(extend(part, { copy: computed(copy) })).copy).toStrictEqual(seen);
    expect(jsonOf(part.compute({ home: (user) => user.home })).home).toStrictEqual(home);
    expect(jsonOf(part.compute({ n: (user) => user.home }, { needs: ['home'] })).n).toStrictEqual(
      home,
    );
    expect(jsonOf(part.compute({ secret: (user) => user.secret ?? 'none' })).secret).toBe('none');
    expect(jsonOf(part.compute({ a: () => 1 }).compute({ b: (user) => user.a })).b).toBe(1);
    expect(jsonOf(omit(part, ['id']).compute({ copy })).copy).toStrictEqual({ home });
  });

  test('a field that is not selected cannot be named', () => {
    expect(() => pick(part, ['secret'])).toThrow('no field "secret"');
    expect(() => part.compute({ a: () => 1 }, { needs: ['secret'] })).toThrow('needs "secret"');
  });

  test('reverse writes the derived shape', () => {
    expect(reverse(pick(part, ['id']))({ id: '1' })).toStrictEqual({ id: '1' });
  });
});
