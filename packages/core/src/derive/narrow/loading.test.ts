import {
  awaited,
  check,
  each,
  either,
  integer,
  load,
  mapper,
  narrow,
  onRequest,
  optional,
  pipe,
  string,
  variant,
  visibleIf,
} from '@remold/core';
import { beforeEach, describe, expect, it } from 'vitest';

let loaded: string[];
beforeEach(() => void (loaded = []));

const loader = (name: string, value: unknown) =>
  load((ids: number[]) => (loaded.push(name), new Map(value ? ids.map((id) => [id, value]) : [])));

const toUser = mapper({ name: string, fans: ['id', loader('fans', 5), integer] });
const toPost = mapper({
  id: integer,
  likes: ['id', loader('likes', 3), integer],
  author: ['id', loader('author', { id: 9, name: 'Ada' }), toUser],
  tags: onRequest(['id', loader('tags', ['a']), each(string)]),
  notes: onRequest(visibleIf(() => false, ['id', loader('notes', 'n'), string])),
});
const row = { id: 1 };

describe('what is loaded', () => {
  it.each([
    [{ fields: 'id' }, { id: 1 }, []],
    [{ fields: 'author.name' }, { author: { name: 'Ada' } }, ['author']],
    [{ fields: 'author.fans' }, { author: { fans: 5 } }, ['author', 'fans']],
    [{ fields: 'id', include: 'tags,notes' }, { id: 1, tags: ['a'] }, ['tags']],
  ])('%j', async (selection, result, loads) => {
    expect(await narrow(toPost, selection).async.many([row, row])).toStrictEqual([result, result]);
    expect(loaded).toEqual(loads);
  });

  it('is nothing on request, for the mapper itself', async () => {
    expect(Object.keys(await toPost.async(row))).toEqual(['id', 'likes', 'author']);
    expect(loaded).toEqual(['likes', 'author', 'fans']);
  });

  it('is what a function after the template needs', async () => {
    const toChecked = pipe(
      toUser,
      check(({ fans }) => fans === 5, 'unknown'),
    );
    expect(await narrow(toChecked, { fields: 'name' }).async({ id: 1, name: 'Ada' })).toEqual({
      name: 'Ada',
    });
  });

  it('is trimmed in a case without a template, and may be absent', async () => {
    const toAny = mapper({
      value: [
        '.',
        variant('kind', { a: { x: integer }, b: awaited(async () => ({ x: 1, y: 2 })) }),
      ],
      none: ['id', loader('none', undefined), optional(either({ x: integer, y: integer }, string))],
    });
    const some = narrow(toAny, { fields: 'value.x,none.x' });
    expect(await some.async({ id: 1, kind: 'b' })).toStrictEqual({ value: { x: 1 } });
  });
});

describe('a computed field', () => {
  const ask = (value, fields = 'value') => narrow(toPost.compute({ value }), { fields }).async(row);

  it.each([
    [(post) => post.id + 2, []],
    [() => 3, []],
    [(post) => post?.likes, ['likes']],
    [new Function('post', 'return p\\u006fst.likes'), ['likes']],
    [({ id, likes: count }) => id * count, ['likes']],
    [
      function (post, source) {
        return post.likes * source.id;
      },
      ['likes'],
    ],
    [(post) => post.tags?.length ?? 3, []],
  ])('loads only what it reads: %s', async (compute, loads) => {
    expect(await ask(compute)).toStrictEqual({ value: 3 });
    expect(loaded).toEqual(loads);
  });

  const likesOf = (post) => post.likes;
  const key = 'likes';
  it.each([
    (post) => likesOf(post),
    (post) => post[key],
    (post) => ({ ...post }).likes,
    (post) => post.valueOf().likes,
    (post, _, __, same = post) => same.likes,
    ({ id, ...rest }) => id * rest.likes,
    ({ [key]: count }) => count,
    (...all) => all[0].likes,
    likesOf.bind(undefined),
    new Function('post', 'return arguments[0].likes'),
    new Function('post', 'return eval("po" + "st").likes'),
  ])('gets all but the fields on request where its code does not tell: %s', async (compute) => {
    expect(await ask(compute)).toStrictEqual({ value: 3 });
    expect(loaded).toEqual(['likes', 'author', 'fans']);
  });

  it('gets what the computed fields that it reads need', async () => {
    const toChained = toPost
      .compute({ twice: (post) => post.likes * 2 })
      .compute({ more: (post) => post.twice + 1 });
    expect(await narrow(toChained, { fields: 'more,author.name' }).async(row)).toStrictEqual({
      author: { name: 'Ada' },
      more: 7,
    });
    expect(loaded).toEqual(['likes', 'author']);
  });
});
