import {
  asIs,
  awaited,
  check,
  computed,
  constant,
  each,
  either,
  fallback,
  firstOf,
  fromContext,
  integer,
  join,
  lazy,
  load,
  mapper,
  narrow,
  omit,
  onRequest,
  optional,
  pipe,
  record,
  string,
  variant,
  visibleIf,
  when,
} from '@remold/core';
import { readsOf } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { z } from 'zod';

/** Each leaf and each flag as a path: `!` is whole, `?` an alternative, `…` cut. */
function pathsOf(reads, path = '') {
  const marks = `${reads.isAlternative ? '?' : ''}${reads.isWhole ? '!' : ''}${reads.isCut ? '…' : ''}`;
  const inner = [
    ...[...reads.keys].flatMap(([key, member]) => pathsOf(member, path ? `${path}.${key}` : key)),
    ...(reads.items ? pathsOf(reads.items, `${path}[]`) : []),
  ];
  return marks || !inner.length ? [path + marks, ...inner] : inner;
}

const users = load(() => new Map());
const toUser = mapper({ name: string });

test.each([
  ['paths', { id: integer, a: 'b.c', n: { d: string } }, 'id! b.c! d!'],
  [
    'lists',
    { a: each({ b: 'b' }), c: ['d[*].e', each(toUser)], f: 'g[0].h', i: 'j.length' },
    'a[].b! d[].e.name! g[].h! j.length!',
  ],
  ['many as a step', { a: toUser.many }, 'a[].name!'],
  [
    'several paths',
    { a: [['b', 'c.d'], join(' ')], e: [['f', 'g'], each(toUser)] },
    'b! c.d! f.name! g.name!',
  ],
  ['alternatives', { a: firstOf('b', 'c'), b: string }, 'b! c?!'],
  [
    'all branches',
    {
      a: variant('t', { x: { b: 'b' } }, when('u', 1, { c: 'c' }, either({ d: 'd' }, { e: 'e' }))),
    },
    'a.t a.b! a.u a.c! a.d! a.e!',
  ],
  [
    'wrappers',
    { a: optional(fallback(awaited(lazy(() => toUser.withContext(1))), null)) },
    'a.name!',
  ],
  [
    'values that are used whole',
    { a: asIs, b: (b) => b, c: z.object({}), d: record(toUser) },
    'a! b! c! d!',
  ],
  [
    'what a step hands on',
    { a: pipe(optional(asIs), toUser), b: pipe(check(Boolean, 'no'), toUser) },
    'a.name! b! b.name!',
  ],
  ['nothing of a mapped value', { a: pipe(toUser, { n: 'name' }, (user) => user) }, 'a.name!'],
  ['the key of a load alone', { a: ['a_id', users, toUser] }, 'a_id!'],
  [
    'nothing for rules without a source',
    { a: constant(1), b: fromContext((id) => id), c: 'c', d: onRequest('d') },
    'c!',
  ],
  [
    'declared paths',
    {
      a: visibleIf((row) => row.b, 'a', { reads: ['b', 'c[*].d'] }),
      e: computed((_, row) => row.f, { reads: ['f'] }),
    },
    'b! c[].d! a! f!',
  ],
  [
    'nothing for a function with no parameter for the source',
    { a: visibleIf(() => true, 'a'), b: computed(({ a }) => a) },
    'a!',
  ],
])('finds %s', (_, template, paths) => {
  const reads = readsOf(mapper(template));
  expect([pathsOf(reads).join(' '), reads.undeclared]).toEqual([paths, undefined]);
});

test('names the field whose declared path ends at a value', () => {
  const { keys } = readsOf(
    mapper({ a: asIs, b: asIs, c: computed(() => 1, { reads: ['a', 'd[*].e'] }) }),
  );
  const places = [keys.get('a'), keys.get('b'), keys.get('d'), keys.get('d').items.keys.get('e')];
  expect(places.map((place) => place.declaredBy)).toEqual(['c', undefined, undefined, 'c']);
});

test('says that a field of the method compute must move to declare its reads', () => {
  const { undeclared } = readsOf(mapper({ a: 'a' }).compute({ b: (_, row) => row.b }));
  expect(undeclared).toMatch(/"b".*\.compute\(\).*move such a field into the template/);
});

test('follows narrow and omit', () => {
  const toPost = mapper({
    id: integer,
    title: string,
    by: ['author', { name: string, email: visibleIf((user) => user.isPublic, string) }],
    tags: onRequest(each(string)),
    loud: computed((post, row) => post.title + row.mark, { reads: ['mark'] }),
  });
  const paths = (selection) => pathsOf(readsOf(narrow(toPost, selection))).join(' ');
  expect(paths({ fields: 'id,by.name,tags' })).toBe('id! author.name! tags[]!');
  expect(paths({ fields: 'loud' })).toBe('title! mark!');
  expect(pathsOf(readsOf(omit(toPost, ['by', 'loud'])))).toEqual(['id!', 'title!']);
});

test('follows a recursive mapper as deep as it is told', () => {
  const toNode = mapper({ id: 'id', kids: each(lazy(() => toNode)) });
  expect(pathsOf(readsOf(toNode))).toEqual(['id!', 'kids[]…']);
  expect(pathsOf(readsOf(toNode, { depth: 1 }))).toEqual(['id!', 'kids[].id!', 'kids[].kids[]…']);
  expect(() => readsOf(toNode, { depth: -1 })).toThrow(TypeError);
});

test.each([
  [visibleIf((row) => !row.hidden, string), 'visibleIf(predicate, rule, { reads'],
  [visibleIf((...all) => !all[0].hidden, string), 'visibleIf(predicate, rule, { reads'],
  [
    visibleIf(
      () => true,
      visibleIf((row) => row.a, string),
      { reads: [] },
    ),
    'visibleIf(',
  ],
  [computed((_, row) => row.a), 'computed(fn, { reads'],
  [computed((_, row = {}) => row.a), 'computed(fn, { reads'],
  [computed(((_, row) => row.a).bind(null)), 'computed(fn, { reads'],
  [['.', (row) => row.a], 'Give it a path'],
  [[['.', 'a'], (both) => both], 'Give it a path'],
  [['.', when('.', (row) => row.a, {}, {})], 'Give it a path'],
  [['.', z.object({})], 'Give it a path'],
])('names a function that has declared nothing (%#)', (rule, cure) => {
  const { undeclared } = readsOf(mapper({ author: ['user', { bio: rule }] })).keys.get('user');
  expect(undeclared).toContain('"author.bio"');
  expect(undeclared).toContain(cure);
});
