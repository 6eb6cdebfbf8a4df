import {
  awaited,
  checkFields,
  computed,
  extend,
  mapper,
  narrow,
  omit,
  partial,
  pick,
  string,
  visibleIf,
} from '@remold/core';
import { stringifier } from '@remold/core/json';
import { expect, test, vi } from 'vitest';
import { issuesOf } from '../../errors/test/issues-of';

const toAccount = mapper({ id: string, secret: string }).compute({
  size: (it) => it.secret.length,
});
const toPublic = omit(toAccount, ['secret']);
const row = { id: 'a', secret: 'hunter2' };
const text = (model) => JSON.stringify(model);
const expected = { id: 'a', size: 7, text: '{"id":"a","size":7}' };

test.each([
  ['compute after omit', () => toPublic.compute({ text })],
  ['compute after pick', () => pick(toAccount, ['id', 'size']).compute({ text })],
  ['compute after narrow', () => narrow(toAccount, { fields: 'id,size' }).compute({ text })],
  ['extend', () => extend(toPublic, { text: computed(text) })],
])('%s does not see the field that was taken out', (_, make) => {
  expect(make()(row)).toStrictEqual(expected);
  expect(stringifier(make())(row)).toBe(JSON.stringify(expected));
});

test('nor one that a check keeps', () => {
  const checked = checkFields(
    mapper({ id: string, secret: string }),
    ['id', 'secret'],
    () => true,
    { message: 'never' },
  );
  expect(omit(checked, ['secret']).compute({ text })(row).text).toBe('{"id":"a"}');
});

test('nor in an async mapper', async () => {
  const map = extend(toPublic, { id: awaited(async (id) => id) }).compute({ text });
  expect(await map.async(row)).toStrictEqual(expected);
});

test('each computation keeps the model that it was added to', () => {
  const map = omit(toPublic.compute({ text }), ['id']).compute({ last: (it) => Object.keys(it) });
  expect(map(row).text).toBe(expected.text);
  expect(map(row).last).not.toContain('id');
  expect(narrow(map, { fields: 'text' })(row)).toStrictEqual({ text: expected.text });
});

test('a key that is computed anew is seen with its new value', () => {
  const map = toPublic.compute({ secret: (it) => it.secret ?? 'masked' }).compute({ text });
  expect(JSON.parse(map(row).text)).toStrictEqual({ id: 'a', secret: 'masked', size: 7 });
});

test('under partial, an earlier computation still sees the withheld field', () => {
  const joined = mapper({ id: string, secret: string }).compute({ id: (it) => it.id + it.secret });
  expect(partial(omit(joined, ['secret']))(row)).toStrictEqual({ id: 'ahunter2' });
});

test('an issue in a field that is withheld later counts once it is read', () => {
  const map = omit(toPublic.compute({ loud: (it) => it.id.toUpperCase() }), ['id']);
  expect(issuesOf(map, { secret: 'hunter2' })).toEqual(['missing id']);
});

test('a setter of the class keeps nothing for it, and runs once on each value', () => {
  class Account {
    set secret(value) {
      this.stored = value;
    }
    get secret() {
      return this.stored;
    }
    set id(value) {
      this.label = `#${value}`;
    }
  }
  const base = mapper({ id: string, secret: string }, { into: Account }).compute({
    size: (it) => it.secret.length,
  });
  expect(omit(base, ['secret']).compute({ text })(row).text).toBe('{"label":"#a","size":7}');
});

test('a shared guard is still asked once, and still hides', () => {
  const isShown = vi.fn((_, viewer) => viewer === 'admin');
  const map = extend(toPublic, visibleIf.all(isShown, { copy: 'id', text: computed(text) }));
  expect(map.withContext('admin')(row).text).toBe('{"id":"a","size":7,"copy":"a"}');
  expect(isShown).toHaveBeenCalledTimes(1);
  expect(map(row)).toStrictEqual({ id: 'a', size: 7 });
});
