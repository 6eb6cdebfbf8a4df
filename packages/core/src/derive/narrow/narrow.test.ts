import {
  check,
  checkFields,
  computed,
  each,
  either,
  fallback,
  integer,
  lazy,
  mapper,
  narrow,
  nullable,
  omit,
  onRequest,
  optional,
  pipe,
  record,
  string,
  variant,
  visibleIf,
  withDefault,
  type Mapper,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { describe, expect, it } from 'vitest';
import { issuesOf } from '../../errors/test/issues-of';

const toUser = mapper({ name: string, city: string, bio: onRequest(string) }, { name: 'User' });
const toPost = mapper({
  id: integer,
  author: toUser,
  comments: onRequest(each({ body: string, author: onRequest(toUser) })),
});
const ada = { name: 'Ada', city: 'Bath' };
const user = { ...ada, bio: 'Hello' };
const row = { id: 1, author: user, comments: [{ body: 'Hi', author: user }] };

describe('a selection', () => {
  it.each([
    [{}, { id: 1, author: ada }],
    [{ fields: 'id' }, { id: 1 }],
    [{ fields: ['author.name, id', 'id,'] }, { id: 1, author: { name: 'Ada' } }],
    [{ fields: 'author,author.name' }, { author: ada }],
    [{ fields: 'author,author.bio' }, { author: user }],
    [{ fields: 'comments.body' }, { comments: [{ body: 'Hi' }] }],
    [{ fields: 'author.name', include: 'author.bio' }, { author: { name: 'Ada', bio: 'Hello' } }],
    [
      { fields: 'comments.author.name', include: 'comments' },
      { comments: [{ author: { name: 'Ada' } }] },
    ],
    [
      { fields: 'id', include: 'comments.author' },
      { id: 1, comments: [{ body: 'Hi', author: ada }] },
    ],
    [
      { fields: null, include: 'comments' },
      { id: 1, author: ada, comments: [{ body: 'Hi' }] },
    ],
  ])('%j', (selection, expected) => {
    expect(narrow(toPost, selection)(row)).toStrictEqual(expected);
  });

  it('keeps the order of the template, and the paths of issues', () => {
    const some = narrow(toPost, { fields: 'author.name,id' });
    expect(Object.keys(some(row))).toEqual(['id', 'author']);
    expect(issuesOf(some, { id: 1, author: {} })).toEqual(['missing author.name']);
  });

  it('accepts lists and bound mappers', () => {
    expect(narrow(toPost.many, { fields: 'id' })([row])).toEqual([{ id: 1 }]);
    expect(narrow(each(toPost), { fields: 'id' })([row])).toEqual([{ id: 1 }]);
    const toSecret = mapper({ id: integer, name: visibleIf((_, isAdmin) => !!isAdmin, string) });
    expect(narrow(toSecret.withContext(true), { fields: 'name' })(user)).toEqual({ name: 'Ada' });
    expect(narrow(toSecret.withContext(false), { fields: 'name' })(user)).toEqual({});
    expect(narrow(toSecret.withContext(true).many, { fields: 'name' })([user])).toEqual([
      { name: 'Ada' },
    ]);
  });

  it('names a key that holds a dot, or is __proto__', () => {
    const toOdd = mapper({ '@odata.id': ['id', integer], ['__proto__']: ['id', integer] });
    expect(narrow(toOdd, { fields: '@odata.id' as string })(row)).toEqual({ '@odata.id': 1 });
    expect(JSON.stringify(narrow(toOdd, { fields: '__proto__' })(row))).toBe('{"__proto__":1}');
  });

  it('never widens a narrowed mapper', () => {
    const once = narrow(toPost, { fields: 'author' as string });
    for (const include of ['id', 'comments', 'author.bio']) {
      expect(() => narrow(once, { include })).toThrow('there is no field');
    }
    expect(narrow(once, { fields: 'author.city' })(row)).toEqual({ author: { city: 'Bath' } });
  });

  it('still knows the source keys of the fields that it leaves out', () => {
    const toStrict = mapper(
      { id: integer, place: { city: string }, bio: onRequest(string) },
      { unknownKeys: 'error' },
    );
    const some = narrow(toStrict, { fields: 'id' });
    expect(some({ id: 1, city: 'Bath', bio: '' })).toEqual({ id: 1 });
    expect(issuesOf(some, { id: 1, other: 2 })).toEqual(['unknown_key < other']);
  });
});

describe('the steps that it looks through', () => {
  const only = (step, fields, value) =>
    narrow(mapper({ value: step }), { fields: `value.${fields}` })({ value }).value;

  it('records, and what may be absent', () => {
    expect(only(record(toUser), 'name', { a: user })).toEqual({ a: { name: 'Ada' } });
    expect(only(nullable(toUser), 'name', null)).toBeNull();
    expect(only(optional(either(toUser, string)), 'name', undefined)).toBeUndefined();
  });

  it('defaults', () => {
    expect(only(withDefault(toUser, ada), 'name', undefined)).toEqual({ name: 'Ada' });
    expect(only(fallback(each(toUser), [ada]), 'city', 7)).toEqual([{ city: 'Bath' }]);
  });

  it('a variant, with a name from any case', () => {
    const toShape = variant('kind', { dot: { x: integer }, line: { x: integer, y: integer } });
    const shapes = [
      { kind: 'dot', x: 1 },
      { kind: 'line', x: 1, y: 2 },
    ];
    expect(only(each(toShape), 'y', shapes)).toEqual([{}, { y: 2 }]);
  });

  it('either, which still picks the same alternative', () => {
    const toEither = either({ a: integer }, { b: integer, c: integer }, string);
    expect(only(each(toEither), 'b', [{ b: 1, c: 2 }, { a: 1 }, 'text'])).toEqual([
      { b: 1 },
      {},
      'text',
    ]);
  });

  it('a list that must be unique', () => {
    const users = [user, { ...user, city: 'York' }];
    expect(only(each(toUser, { unique: true }), 'name', users)).toEqual([
      { name: 'Ada' },
      { name: 'Ada' },
    ]);
  });

  it('recursion', () => {
    const toFolder: Mapper<unknown> = mapper({
      name: string,
      size: onRequest(integer),
      folders: each(lazy(() => toFolder)),
    });
    const leaf = { name: 'c', size: 3, folders: [] };
    const tree = { name: 'a', size: 1, folders: [{ name: 'b', size: 2, folders: [leaf] }] };
    expect(narrow(toFolder, { fields: 'folders.size,folders.folders' })(tree)).toEqual({
      folders: [{ size: 2, folders: [{ name: 'c', folders: [] }] }],
    });
    const circle = { name: 'a', folders: [] as unknown[] };
    circle.folders.push(circle);
    expect(narrow(toFolder, { fields: 'folders' }).safe(circle)).toMatchObject({
      error: { issues: [{ code: 'circular' }] },
    });
  });

  it('a pipe, whose last template determines the names', () => {
    const renamed = pipe(toUser, { label: 'name', town: 'city' });
    expect(only(renamed, 'label', user)).toEqual({ label: 'Ada' });
    expect(() => only(renamed, 'name', user)).toThrow('there is no field');
  });

  it('a check or a function after a template, which gets it whole', () => {
    const checked = pipe(
      toUser,
      check(({ city }) => city === 'Bath', 'too far'),
    );
    expect(only(checked, 'bio', user)).toEqual({ bio: 'Hello' });
    expect(() => only(checked, 'name', { ...user, city: 'York' })).toThrow('too far');
    const changed = pipe(toUser, ({ name, city }) => ({
      name: `${name} of ${city}`,
      city,
      more: 1,
    }));
    expect(only(changed, 'name', user)).toEqual({ name: 'Ada of Bath' });
    const lists = pipe(
      record(each(toUser)),
      check(() => true, 'never'),
    );
    expect(only(lists, 'name', { a: [user] })).toEqual({ a: [{ name: 'Ada' }] });
  });

  it('a class, without the initial values of what is left out', () => {
    class Person {
      #name = '';
      city = 'nowhere';
      get name() {
        return this.#name;
      }
      set name(name) {
        this.#name = name;
      }
    }
    const toPerson = mapper({ name: string, city: string }, { into: Person });
    for (const step of [toPerson, either(toPerson, string)]) {
      const person = only(step, 'name', user);
      expect(person).toBeInstanceOf(Person);
      expect([person.name, Object.keys(person)]).toEqual(['Ada', []]);
    }
  });
});

describe('computed fields and checks', () => {
  const toLabelled = toPost.compute({ label: (post) => `${post.id} ${post.author.city}` });

  it('get what they need, which is not sent', () => {
    expect(narrow(toLabelled, { fields: 'label' })(row)).toStrictEqual({ label: '1 Bath' });
    expect(narrow(toLabelled, { fields: 'label,author.name' })(row)).toStrictEqual({
      author: { name: 'Ada' },
      label: '1 Bath',
    });
    expect(narrow(toLabelled, { fields: 'id' })({ id: 1 })).toEqual({ id: 1 });
  });

  it('send nothing more in a partial result', () => {
    const some = narrow(toLabelled, { fields: 'label,author.name' });
    expect(JSON.stringify(some.safe({ ...row, id: 'x' }).partial ?? {})).not.toContain('Bath');
  });

  it('are described by what is sent', () => {
    const some = narrow(toLabelled, { fields: 'label,author.name' as string });
    const { properties, required } = toJsonSchema(some, { io: 'output' });
    expect([Object.keys(properties.author.properties), required]).toEqual([['name'], ['author']]);
    expect(() => narrow(some, { fields: 'author.city' })).toThrow('there is no field');
    expect(narrow(some, { fields: 'author' })(row)).toEqual({ author: { name: 'Ada' } });
  });

  it('still mask a field that compute replaces', () => {
    const toMasked = toPost.compute({ author: ({ author }) => author.name[0] });
    expect(narrow(toMasked, { fields: 'author' })(row)).toEqual({ author: 'A' });
    expect(() => narrow(toMasked, { fields: 'author.city' })).toThrow('there is no field');
  });

  it('narrow the step of a computed field', () => {
    const toMade = mapper({ made: computed(() => user, { as: toUser }) });
    expect(narrow(toMade, { fields: 'made.bio' })({})).toEqual({ made: { bio: 'Hello' } });
  });

  it('keep a check on a selected field', () => {
    const toChecked = checkFields(
      toUser,
      ['name', 'city', 'bio'],
      ({ city, bio }) => city === 'Bath' && !bio,
      { message: 'refused' },
    );
    const some = narrow(omit(toChecked, ['city']), { fields: 'name' });
    expect(some(user)).toStrictEqual({ name: 'Ada' });
    expect(() => some({ ...user, city: 'York' })).toThrow('refused');
    expect(() => narrow(some, { include: 'bio' })).toThrow('there is no field');
  });
});
