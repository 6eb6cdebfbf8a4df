import { applyPatch } from '@remold/core';
import { expect, test } from 'vitest';

class Address {
  city = 'Bath';
  zip = 'BA1';
}
class User {
  name = 'Ada';
  bio = 'Hello';
  tags = ['a', 'b'];
  seenAt = new Date(0);
  address = new Address();
  scores = new Map([['chess', 1]]);
  get label() {
    return this.name;
  }
  save() {}
}

test('objects are merged and keep their class, and all else is replaced', () => {
  const user = new User();
  const { address } = user;
  const patch = { name: undefined, bio: null, tags: ['c'], seenAt: new Date(5) };
  expect(applyPatch(user, { ...patch, address: { city: 'York' }, scores: { go: 2 } })).toBe(user);
  expect(user).toMatchObject({ ...patch, name: 'Ada', address: { city: 'York', zip: 'BA1' } });
  expect(user.address).toBe(address);
  expect(Object.fromEntries(user.scores)).toEqual({ chess: 1, go: 2 });
});

test('an object is written where there was none', () => {
  expect(applyPatch({ a: null }, { a: { b: 1 } })).toStrictEqual({ a: { b: 1 } });
});

test.each(['{"__proto__":{"x":1}}', '{"constructor":{"prototype":{"x":1}}}'])(
  '%s changes no prototype',
  (text) => {
    const settings = applyPatch({}, JSON.parse(text));
    expect(JSON.stringify(settings)).toBe(text);
    expect(Object.getPrototypeOf(settings)).toBe(Object.prototype);
    expect({}.x).toBeUndefined();
  },
);

test('inherited data is not changed', () => {
  const defaults = { theme: { dark: false } };
  expect(applyPatch(Object.create(defaults), { theme: { dark: true } }).theme.dark).toBe(true);
  expect(defaults.theme.dark).toBe(false);
});

test.each([
  [{ label: 'x' }, 'at "label": it is read-only'],
  [{ save: 1 }, 'at "save": it is a method'],
  [{ address: { constructor: {} } }, 'at "address.constructor": it is a method'],
])('%j is refused, and nothing is written', (patch, message) => {
  const user = new User();
  expect(() => applyPatch(user, { name: 'Eve', ...patch })).toThrow(message);
  expect(user).toStrictEqual(new User());
});

test('a forgotten await is refused', () => {
  expect(() => applyPatch(Promise.resolve({}), {})).toThrow('the target must be an object');
  expect(() => applyPatch({}, Promise.resolve({}))).toThrow('a plain object');
});
