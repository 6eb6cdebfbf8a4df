import {
  awaited,
  bestFit,
  boolean,
  check,
  checkFields,
  each,
  either,
  fallback,
  integer,
  lazy,
  load,
  mapper,
  narrow,
  oneOf,
  onRequest,
  pipe,
  record,
  reverse,
  string,
  url,
  visibleIf,
  type Mapper,
} from '@remold/core';
import { jsonWriter } from '@remold/core/adapter';
import { describe, expect, it } from 'vitest';
import { issuesOf } from '../../errors/test/issues-of';

const sent = (value) => JSON.parse(JSON.stringify(value));

describe('fields', () => {
  it('leaves the decision of a fallback to the whole template', () => {
    const toLive = checkFields(
      mapper({ title: string, live: boolean }),
      ['live'],
      (post) => post.live,
      {
        message: 'is a draft',
      },
    );
    const some = narrow(mapper({ next: fallback(toLive, null) }), { fields: 'next.title' });
    expect(some({ next: { title: 'Draft', live: false } })).toEqual({ next: null });
    expect(some({ next: { title: 'News', live: true } })).toEqual({ next: { title: 'News' } });
  });

  const user = { id: 1, email: 'a@b.c', isPrivate: true };
  const toUser = (into) => mapper({ id: integer, email: string, isPrivate: boolean }, { into });
  const shown = ({ id, email, isPrivate }) => (isPrivate ? { id } : { id, email });

  class WithMethod {
    toJSON() {
      return shown(this as never);
    }
  }
  class WithField {
    toJSON = () => shown(this as never);
  }

  it.each([WithMethod, WithField])('leaves the JSON to the whole instance of %o', (into) => {
    const some = narrow(toUser(into), { fields: 'email' });
    expect(some(user)).toBeInstanceOf(into);
    expect(sent(some(user))).toEqual({});
    expect(jsonWriter(some)(some.many([user]))).toBe('[{}]');
    expect(sent(some({ ...user, isPrivate: false }))).toEqual({ email: 'a@b.c' });
    expect(
      sent(narrow(narrow(toUser(into), { fields: 'id,email' }), { fields: 'email' })(user)),
    ).toEqual({});
  });

  it('can be reversed where it maps a fallback or a class whole', () => {
    const toPair = mapper({ first: toUser(WithMethod), second: fallback(toUser(undefined), null) });
    const model = { first: { id: 1 }, second: { id: 2 } };
    expect(reverse(narrow(toPair, { fields: 'first.id,second.id' }))(model)).toEqual(model);
  });

  it('keeps what a toJSON renames or wraps, as far as it is selected', () => {
    class Wrapped {
      toJSON() {
        const { id, email } = shown(this as never);
        return { data: { user_id: id, mail: email } };
      }
    }
    const ask = (fields, row) => sent(narrow(toUser(Wrapped), { fields })(row));
    expect(ask('id', { ...user, isPrivate: false })).toEqual({ data: { user_id: 1 } });
    expect(ask('id,email', user)).toEqual({ data: { user_id: 1 } });
  });

  it('has the values that setters stored in the whole instance', () => {
    class Masked {
      _email = '';
      _city = 'nowhere';
      get email() {
        return this._email;
      }
      set email(email) {
        this._email = `<${this['isPrivate'] ? 'hidden' : email}>`;
      }
      get city() {
        return this._city;
      }
      set city(city) {
        this._city = city;
      }
    }
    const toMasked = mapper({ isPrivate: boolean, email: string, city: string }, { into: Masked });
    const result = narrow(toMasked, { fields: 'email' })({ ...user, city: 'Bath' });
    expect([result.email, sent(result)]).toEqual(['<hidden>', { _email: '<hidden>' }]);
  });

  const tags = [
    { id: 1, name: 'name' },
    { id: 2, name: 'b' },
  ];
  const names = [{ name: 'name' }, { name: 'b' }];
  it.each([
    [(all) => Object.fromEntries(all.map((tag) => [tag.id, tag])), { 1: names[0], 2: names[1] }],
    [
      (all) => Object.fromEntries(all.map((tag) => [tag.name, tag])),
      { name: names[0], b: names[1] },
    ],
    [(all) => ({ items: all, total: 2 }), { items: names, total: 2 }],
    [
      (all) => new Map(all.map((tag) => [tag.id, tag])),
      new Map(names.map((tag, at) => [at + 1, tag])),
    ],
    [(all) => new Set(all), new Set(names)],
    [(all) => all[1], names[1]],
  ])('loses no record when a function reshapes a list: %s', (reshape, expected) => {
    const toTags = pipe(each({ id: integer, name: string }), reshape);
    expect(narrow(toTags, { fields: 'name' })(tags)).toEqual(expected);
  });

  it('selects in a record that became a list, and in one beside a template', () => {
    const toTags = record({ id: integer, name: string });
    expect(
      narrow(
        pipe(toTags, (all) => Object.values(all)),
        { fields: 'name' },
      )({ ...tags }),
    ).toEqual(names);
    expect(narrow(either({ name: string }, toTags), { fields: 'name' })({ ...tags })).toEqual({
      ...names,
    });
  });

  it('leaves a value with no fields as it is', () => {
    const toLink = either(
      { name: string },
      pipe(url, (text) => new URL(text)),
    );
    expect(sent(narrow(toLink, { fields: 'name' })('https://a.example/'))).toBe(
      'https://a.example/',
    );
  });
});

describe('include', () => {
  const masked = { card: ['card', () => '****'], note: onRequest(string) } as const;

  it.each([
    ['either', either(masked, { card: string })],
    ['bestFit', bestFit([{ ...masked, id: integer }, { card: string }])],
    ['fallback', fallback(masked, { card: '4111' })],
    ['either in a fallback', fallback(either(masked, { card: string }), null)],
  ])('fails in the branch of %s that wins without it', (_, step) => {
    const some = narrow(mapper({ value: step }), { include: 'value.note' });
    const row = { id: 1, card: '4111' };
    expect(some({ value: { ...row, note: 'Hi' } }).value).toMatchObject({
      card: '****',
      note: 'Hi',
    });
    expect(issuesOf(some, { value: { ...row, note: null } })).toEqual(['invalid_type value.note']);
  });

  it('does not run in a branch that loses', () => {
    const toAny = either({ kind: oneOf(['a']), note: onRequest(string) }, { kind: oneOf(['b']) });
    expect(narrow(toAny, { include: 'note' })({ kind: 'b' })).toEqual({ kind: 'b' });
  });

  it('does not make a branch fit better', () => {
    const toCard = bestFit([{ id: integer }, { card: string, extra: onRequest(string) }]);
    expect(narrow(toCard, { include: 'extra' })({ id: 1, card: '4111', extra: 'x' })).toEqual({
      id: 1,
    });
  });

  it('does not let a check pass that fails without it', () => {
    const toNoted = pipe(
      { note: onRequest(string) },
      check((value) => 'note' in value, 'no note'),
    );
    expect(narrow(fallback(toNoted, null), { include: 'note' })({ note: 'Hi' })).toBeNull();
  });

  it('replaces no value in a merge', () => {
    const toCard = bestFit(
      [{ id: integer, card: onRequest(string), note: onRequest(string) }, { card: masked.card }],
      { merge: true },
    );
    const row = { id: 1, card: '4111', note: 'Hi' };
    expect(narrow(toCard, { include: 'card,note' })(row)).toEqual({ ...row, card: '****' });
  });

  it('does not make items unique', () => {
    const some = narrow(each({ id: integer, note: onRequest(string) }, { unique: true }), {
      include: 'note',
    });
    const rows = [1, 2].map((id) => ({ id, note: `${id}` }));
    expect(some(rows)).toEqual(rows);
    expect(() => some(rows.map((row) => ({ ...row, id: 1 })))).toThrow('must be unique');
  });

  it('places an issue as a field that is not on request does', () => {
    const rule = [['a', 'b'], each({ id: integer })] as const;
    const row = { a: { id: 1 }, b: {} };
    const some = narrow(mapper({ pair: onRequest(rule) }), { include: 'pair' });
    expect(issuesOf(some, row)).toEqual(issuesOf(mapper({ pair: rule }), row));
  });

  it('reads a list that can be read only once', () => {
    const some = narrow(fallback(mapper(masked).many, []), { include: 'note' });
    expect(some([{ card: '1', note: 'Hi' }].values())).toEqual([{ card: '****', note: 'Hi' }]);
  });

  it('keeps what an earlier narrow included in the decision', () => {
    const toInner = narrow(mapper(masked), { include: 'note' });
    const toOuter = either({ inner: ['.', toInner], more: onRequest(string) }, { card: string });
    expect(narrow(toOuter, { include: 'more' })({ card: '1', more: 'x' })).toEqual({ card: '1' });
  });

  it('runs no function and no loader twice, and shares no result between viewers', async () => {
    const calls: unknown[] = [];
    const names = load(
      async (ids: number[]) => (calls.push('load'), new Map(ids.map((id) => [id, 'Ada']))),
    );
    const toSeen = mapper({ by: ['id', (_, viewer) => viewer] });
    let serial = 0;
    const toNode: Mapper<unknown> = mapper(
      fallback(
        {
          serial: ['id', () => ++serial],
          link: ['id', awaited(async (id) => (calls.push('link'), `/${id}`))],
          name: ['id', names],
          seen: { a: ['.', toSeen.withContext('a')], b: ['.', toSeen.withContext('b')] },
          note: onRequest(visibleIf(() => true, string)),
          next: each(
            lazy(() => toNode),
            { unique: true },
          ),
        },
        null,
      ),
    );
    const leaf = { id: 1, note: 'Hi', next: [] };
    const result = await narrow(toNode, { include: 'next.note' }).async({
      id: 1,
      next: [leaf, leaf],
    });
    const usual = { link: '/1', name: 'Ada', seen: { a: { by: 'a' }, b: { by: 'b' } } };
    const next = [2, 3].map((serial) => ({ ...usual, serial, note: 'Hi', next: [] }));
    expect(result).toEqual({ ...usual, serial: 1, next });
    expect(calls.sort()).toEqual(['link', 'link', 'link', 'load']);
  });
});
