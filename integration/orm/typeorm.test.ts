import { readFileSync } from 'node:fs';
import {
  asIs,
  awaited,
  computed,
  each,
  firstOf,
  lazy,
  mapper,
  narrow,
  nullable,
  optional,
  string,
  visibleIf,
} from '@remold/core';
import { listQuery } from '@remold/orm';
import { findPage, selectFor } from '@remold/orm/typeorm';
import * as current from 'typeorm';
import * as previous from 'typeorm03';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { checkLaw } from './law';
import { openDatabase, schema } from './typeorm-database';

const capitalized = (name) => name[0].toUpperCase() + name.slice(1);
const rankOf = (row) => row.id ?? (row.key ? row.key.realm * 10 + row.key.serial : row);

/** SQL promises no order, so every list is put in the order of its keys. */
function sorted(value) {
  if (typeof value === 'object' && value) Object.values(value).forEach(sorted);
  return Array.isArray(value) ? value.sort((a, b) => rankOf(a) - rankOf(b)) : value;
}

// The install tests run this file on the oldest supported versions too.
const versionOf = (name) =>
  JSON.parse(readFileSync(new URL(`../node_modules/${name}/package.json`, import.meta.url), 'utf8'))
    .version;

describe.each([
  [versionOf('typeorm'), current],
  [versionOf('typeorm03'), previous],
])('TypeORM %s', (version, orm) => {
  let database, users, posts;
  let queries = [];

  beforeAll(async () => {
    database = await openDatabase(orm);
    [users, posts] = ['User', 'Post'].map((name) => database.getRepository(name));
    database.subscribers.push({ beforeQuery: ({ query }) => void queries.push(query) });
  });
  afterAll(() => database.destroy());

  async function mapped(name, template, options?, find?) {
    const repository = database.getRepository(name);
    const toModel = mapper(template);
    queries = [];
    return toModel.async.many(
      await repository.find({ ...find, ...selectFor(repository, toModel, options) }),
    );
  }

  function fetchFull(table) {
    const query = database.getRepository(capitalized(table)).createQueryBuilder('r');
    (function join(name, alias, depth) {
      const { hidden = [], one, many } = schema[name];
      for (const path of hidden) query.addSelect(`${alias}.${path}`);
      for (const [key, target] of depth ? Object.entries({ ...one, ...many }) : []) {
        query.leftJoinAndSelect(`${alias}.${key}`, `${alias}0${key}`);
        join(target, `${alias}0${key}`, depth - 1);
      }
    })(table, 'r', 2);
    return query.getMany().then(sorted);
  }

  test.each([
    ['user', {}],
    ['post', { take: 10 }],
    ['profile', { take: 10 }],
    ['team', {}],
    ['user', { relationLoadStrategy: 'query' }],
    ['team', { relationLoadStrategy: 'query' }],
  ])('selected rows of %s map as full ones do, with %o', (table, find) => {
    const repository = database.getRepository(capitalized(table));
    const user = { ...schema.user };
    // 0.3 cannot load a relation of a table to itself by that strategy, whatever is selected.
    if (version.startsWith('0.3.') && find.relationLoadStrategy)
      Object.assign(user, { one: { team: 'team', profile: 'profile' }, many: { posts: 'post' } });
    // The query builder of 0.3.20 cannot load a virtual column, so the full rows would lack it.
    if (version === '0.3.20') user.columns = user.columns.filter((name) => name !== 'shout');
    return checkLaw({
      schema: { ...schema, user },
      table,
      runs: 50,
      fetchFull: () => fetchFull(table),
      fetchSelected: (toModel) =>
        repository.find({ ...find, ...selectFor(repository, toModel) }).then(sorted),
    });
  });

  test('selects what is read, and the keys', () => {
    expect(selectFor(posts, mapper({ title: 'title', tags: 'tags[*].label' }))).toEqual({
      select: { id: true, title: true, tags: { id: true, label: true } },
      relations: { tags: true },
      loadEagerRelations: false,
    });
    expect(selectFor(posts, mapper({})).select).toEqual({ id: true });
  });

  test('an eager relation that is not read is not joined', async () => {
    await mapped('User', { first: asIs });
    expect(queries[0]).not.toMatch(/JOIN|last/);
  });

  test('a relation used whole has no hidden column and no relation', async () => {
    const [{ author }] = await mapped('Post', { author: asIs }, {}, { where: { id: 1 } });
    expect(author).toMatchObject({ first: 'Ann', home: { city: 'Oslo', geo: { lat: 59.9 } } });
    expect(queries[0]).not.toMatch(/hash|door|motto/i);
  });

  test('a relation or an embedded object with only nulls is still there', async () => {
    const template = { author: nullable({ last: asIs, home: nullable({}) }) };
    expect(await mapped('Post', template, {}, { where: { id: 3 } })).toEqual([
      { author: { last: null, home: {} } },
    ]);
  });

  test('a page with a join is sorted by columns that the mapper does not read', async () => {
    const template = { id: asIs, tags: 'tags.length' };
    const order = { rank: 'DESC', author: { home: { city: 'ASC' } }, id: { direction: 'DESC' } };
    expect(await mapped('Post', template, { order }, { take: 2 })).toEqual([
      { id: 4, tags: 0 },
      { id: 2, tags: 1 },
    ]);
    await expect(mapped('Post', template, {}, { take: 2, order })).rejects.toThrow(
      'no such column',
    );
  });

  test.each([
    ['a column', { position: 'ASC' }, [2, 3]],
    ['a function', () => ({ position: 'DESC' }), [1, 3]],
    [
      'a column of an embedded object',
      { 'place.row': { order: 'ASC', nulls: 'NULLS LAST' } },
      [3, 1],
    ],
    ['a relation', { author: 'ASC' }, [3, 2]],
    ['a join column', { 'author.id': 'DESC' }, [1, 2]],
  ])("a page with a join follows the entity's own orderBy: %s", async (_, orderBy, ids) => {
    const ordered = await openDatabase(orm, orderBy);
    onTestFinished(() => ordered.destroy());
    const notes = ordered.getRepository('Note');
    for (const relation of ['author', 'parent']) {
      const toNote = mapper({ id: asIs, [relation]: nullable({ id: asIs }) });
      const rows = await notes.find({ take: 2, ...selectFor(notes, toNote) });
      expect(rows.map(({ id }) => id)).toEqual(ids);
      expect(toNote.many(rows)).toEqual(
        toNote.many(await notes.find({ take: 2, relations: { [relation]: true } })),
      );
    }
  });

  test.each([
    ['version', 7, 6],
    ['update date', new Date('2026-01-02T03:04:05Z'), new Date('2026-01-01T00:00:00Z')],
  ])('an optimistic lock by %s is checked', async (_, latest, stale) => {
    const notes = database.getRepository('Note');
    const selection = selectFor(notes, mapper({ text: asIs, by: 'author.first' }));
    const find = (version) =>
      notes.findOne({ where: { id: 1 }, lock: { mode: 'optimistic', version }, ...selection });
    expect(await find(latest)).toMatchObject({ text: 'a' });
    await expect(find(stale)).rejects.toThrow('The optimistic lock on entity Note failed');
  });

  test('a relation is fetched without the columns of a lock', () => {
    const { select } = selectFor(database.getRepository('Note'), mapper({ a: 'parent.text' }));
    expect(select.parent).toEqual({ id: true, text: true });
  });

  test('a child entity may have a relation in an embedded object', async () => {
    expect(await mapped('Song', { artist: asIs })).toEqual([{ artist: 'Duo' }]);
  });

  test('that relation is refused, since TypeORM joins it with no condition', async () => {
    const songs = database.getRepository('Song');
    const refusal = 'TypeORM cannot load Song.review.by';
    expect(() => selectFor(songs, mapper({ by: 'review.by.first' }))).toThrow(refusal);
    expect(() =>
      selectFor(songs, mapper({}), { order: { review: { by: { id: 'ASC' } } } }),
    ).toThrow(refusal);
    const list = listQuery(mapper({ by: ['review.by.first', string] }), {
      filter: ['by'],
      paging: 'offset',
    });
    await expect(findPage(songs, mapper({}), list({ filter: { by: 'Bo' } }))).rejects.toThrow(
      refusal,
    );

    // The song was reviewed by user 3. Once TypeORM finds that user, the refusal can go.
    const [song] = await songs.find({ relations: { review: { by: true } } }).catch(() => []);
    expect(song?.review.by.id).not.toBe(3);
  });

  test('a query builder accepts the selection through setFindOptions', async () => {
    const toPost = mapper({ id: asIs, by: 'author.first', tags: 'tags.length' });
    queries = [];
    const rows = await posts
      .createQueryBuilder('post')
      .setFindOptions(selectFor(posts, toPost, { order: { rank: 'DESC', id: 'ASC' } }))
      .innerJoin('post.tags', 'tag')
      .andWhere('tag.id = :tag', { tag: 2 })
      .take(5)
      .getMany();
    // The join that filters is apart from the one that is selected, so post 1 keeps both its tags.
    expect(toPost.many(rows)).toEqual([
      { id: 1, by: 'Ann', tags: 2 },
      { id: 2, by: 'Ann', tags: 1 },
    ]);
    expect(queries.join()).not.toMatch(/title|last|label/);
  });

  test('findAndCount is wrong on 1.1 with a select, as the docs warn', async () => {
    const [, total] = await posts.findAndCount({
      take: 1,
      ...selectFor(posts, mapper({ title: asIs })),
    });
    expect([total, await posts.count()]).toEqual([version.startsWith('1.1.') ? 2 : 4, 4]);
  });

  test('equal rows of a view stay apart', async () => {
    expect(await mapped('Rank', { rank: asIs })).toHaveLength(4);
  });

  test('a row has its subclass', async () => {
    const virtual = { credit: ['artist'] };
    expect(await mapped('Media', { credit: asIs }, { virtual })).toEqual([{ credit: 'by Duo' }]);
  });

  test('a lazy relation is joined', async () => {
    expect(await mapped('Media', { owner: awaited({ first: asIs }) })).toEqual([
      { owner: { first: 'Ann' } },
    ]);
    expect(queries.join()).toContain('LEFT JOIN');
    expect(queries.join()).not.toContain('last');
  });

  test('a relation in an embedded object is joined', async () => {
    const read = (by) =>
      mapped('Tag', { by }, {}, { where: { id: 1 }, relationLoadStrategy: 'query' });
    expect(await read('review.by.first')).toEqual([{ by: 'Bo' }]);
    expect(await read('review.by.boss.hash')).toEqual([{ by: 'h2' }]);
    expect(queries[0]).not.toMatch(/first|last/);
  });

  test.each(['fullName', 'author.fullName'])('the getter %s gets what it needs', async (name) => {
    const virtual = { [name]: ['first', 'last'] };
    expect(
      await mapped('Post', { by: 'author.fullName' }, { virtual }, { where: { id: 1 } }),
    ).toEqual([{ by: 'Ann Lee' }]);
  });

  test('a function gets the nested and hidden columns that it declares', async () => {
    const facts = computed(
      (_, { posts, boss, home }) => [posts.length, boss.team.code, home.door, home.geo.lat],
      { reads: ['posts.length', 'boss.team.code', 'home.door', 'home.geo'] },
    );
    expect(await mapped('User', { facts }, {}, { where: { id: 2 } })).toEqual([
      { facts: [2, 'blue', '12', 59.9] },
    ]);
  });

  const declaring = (...reads) => ({ a: computed(() => 1, { reads }) });
  const toChain = mapper({ id: asIs, boss: optional(lazy(() => toChain)) });
  const toTree = mapper({ size: 'staff.length', staff: optional(each(lazy(() => toTree))) });

  test('a recursive mapper is fetched to its depth', async () => {
    const chain = (depth) => mapped('User', toChain, { depth }, { where: { id: 3 } });
    expect(await chain(1)).toEqual([{ id: 3, boss: { id: 2 } }]);
    expect(await chain(2)).toEqual([{ id: 3, boss: { id: 2, boss: { id: 1 } } }]);
  });

  test('the rows may be a list, or part of a page', () => {
    const toPost = mapper({ title: asIs });
    const toPage = mapper({
      total: asIs,
      size: 'page.items.length',
      items: ['page.items', each(toPost)],
    });
    const onPage = (fields) =>
      selectFor(posts, narrow(toPage, { fields }), { at: 'page.items' }).select;
    expect(selectFor(posts, toPost.many).select).toEqual({ id: true, title: true });
    expect(onPage('items,size')).toEqual({ id: true, title: true });
    expect([onPage('total'), onPage('size')]).toEqual([{ id: true }, { id: true }]);
  });

  test.each([
    [{ a: 'boss.frist' }, {}, /"a" reads "boss.frist".* Did you mean "first"/],
    [{ a: 'fullName' }, {}, /virtual: { fullName/],
    [{ a: firstOf('fullName', 'first') }, {}, /virtual: { fullName/],
    [{ a: 'fullName' }, { virtual: { fullName: ['lats'] } }, /Did you mean "last"/],
    [{ a: 'fullName' }, { virtual: { fullName: ['fullName'] } }, /needs itself/],
    [{ a: 'fullName' }, { virtual: { fullName: 'first' } }, /list of paths/],
    [{ a: 'posts.title' }, {}, /posts\[\*\]\.title/],
    [{ id: visibleIf((row) => !row.hash, asIs) }, {}, /"id".*visibleIf.*reads/],
    [{ boss: { a: computed((_, row) => row.id) } }, {}, /"boss.a".*computed.*reads/],
    [declaring('posts'), {}, /"a".*all of "posts".*Post: author, tags.*its reads/],
    [declaring('boss'), {}, /"a".*all of "boss".*hash.*home\.door/],
    [declaring('home'), {}, /"a".*all of "home".*User\.home: door/],
    [declaring('best'), { virtual: { best: ['posts'] } }, /"a".*"posts".*the virtual "best"/],
    [declaring('best.author.id'), { virtual: { best: ['posts'] } }, /the virtual "best"/],
    [toChain, {}, /"boss".*depth: 2/],
    [toTree, { depth: 1 }, /Another rule reads "staff.staff"/],
    [{}, { deep: 1 }, /no option deep/],
    [{}, { at: 'items[*]' }, /option at/],
  ])('refuses what it cannot fetch (%#)', (template, options, message) => {
    const select = () => selectFor(users, mapper(template), options);
    expect(select).toThrow(TypeError);
    expect(select).toThrow(message);
  });

  test('refuses what is no repository', () => {
    expect(() => selectFor(database, mapper({}))).toThrow('needs a repository');
  });

  test('a mapper is looked at once, and a change to one selection does not reach the next', () => {
    let looks = 0;
    const needs = new Proxy(['first'], {
      get: (list, key) => (key === 'map' && looks++, list[key]),
    });
    const toUser = mapper({ name: 'boss.fullName', team: 'boss.team.motto' });
    const select = (order?) => selectFor(users, toUser, { virtual: { fullName: needs }, order });
    const first = select();
    const before = structuredClone(first);
    first.select.boss.hash = true;
    delete first.relations.boss.team;
    select({ boss: { last: 'ASC' } });
    expect([select(), looks]).toEqual([before, 1]);
  });
});
