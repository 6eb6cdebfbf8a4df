import { computed, mapper, partial, string, visibleIf } from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../../errors/test/issues-of';

class Post {
  id = 1;
  author = { id: 2, password: 'x' };
  editor = null;
  tags = new Set([{ name: 'a', id: 3 }]);
  notes = ['a', 'b'];
  get hidden() {
    return false;
  }
}

test.each([
  [[], {}],
  [['hidden', 'lost'], { hidden: false }],
  [['author.id', 'editor.id'], { author: { id: 2 }, editor: null }],
  [['author.id', 'author'], { author: { id: 2, password: 'x' } }],
  [['tags[*].name'], { tags: [{ name: 'a' }] }],
  [['notes.length'], { notes: [undefined, undefined] }],
  [['notes[-1]'], { notes: ['a', 'b'] }],
])('a function that reads %j is handed %j', (reads, expected) => {
  const seen = [];
  const see = (source) => seen.push(source) > 0;
  mapper({
    id: visibleIf(see, string, { reads }),
    ...visibleIf.all(see, { a: 'id', b: 'id' }, { reads }),
    c: computed((_, source) => see(source), { reads }),
  })(new Post());
  expect(seen).toStrictEqual([expected, expected, expected]);
});

test('a promise on a declared path is an issue, and not a missing value', () => {
  const map = mapper({ id: visibleIf((row) => !row.hidden, string, { reads: ['hidden'] }) });
  expect(issuesOf(map, { id: 1, hidden: Promise.resolve(true) })).toEqual(['async_step id']);
});

test('a guard that reads the source still refuses a write', () => {
  const map = mapper({ id: visibleIf((row) => !row.hidden, string, { reads: ['hidden'] }) });
  expect(issuesOf(partial(map), { id: 1 })).toEqual(['forbidden id']);
});

test.each([['hidden'], [['.']], [['a..b']], [[1]]])('refuses reads: %j', (reads) => {
  expect(() => mapper({ a: computed(() => 1, { reads }) })).toThrow(/Invalid template at "a"/);
});
