import {
  awaited,
  checkFields,
  computed,
  constant,
  each,
  either,
  extend,
  integer,
  lazy,
  load,
  mapper,
  narrow,
  omit,
  onRequest,
  optional,
  partial,
  pipe,
  reverse,
  string,
  variant,
  visibleIf,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { describe, expect, it, vi } from 'vitest';
import { issuesOf } from '../../errors/test/issues-of';

const toPost = mapper(
  {
    title: string,
    body: onRequest(string),
    note: onRequest(['meta.note', optional(string)]),
    place: onRequest({ city: string, zip: string }),
  },
  { unknownKeys: 'error' },
);
const isAdmin = (_, viewer) => viewer === 'admin';

function loader() {
  const fetch = vi.fn(
    (ids: number[]) => new Map(ids.map((id) => [id, { name: 'Ada', bio: 'Hi' }])),
  );
  return { fetch, step: load(fetch) };
}

describe('a field on request in a patch', () => {
  it('is mapped and checked if it is sent', () => {
    const toPatch = partial(toPost);
    expect(toPatch({ title: 'a' })).toStrictEqual({ title: 'a' });
    expect(toPatch({ body: 'b', meta: { note: null }, city: 'York' })).toStrictEqual({
      body: 'b',
      note: null,
      place: { city: 'York' },
    });
    expect(issuesOf(toPatch, { body: {} })).toEqual(['invalid_type body']);
    expect(toPatch.safe({ meta: 'text' }).ok).toBe(false);
  });

  it('has the schemas of any other field', () => {
    for (const io of ['input', 'output']) {
      const plain = partial(mapper({ body: optional(string) }));
      const asked = partial(mapper({ body: onRequest(optional(string)) }));
      expect(toJsonSchema(asked, { io })).toEqual(toJsonSchema(plain, { io }));
    }
  });

  it('obeys a guard on either side', () => {
    const toPatch = partial(
      mapper({
        a: onRequest(visibleIf(isAdmin, string)),
        b: visibleIf(isAdmin, onRequest(string)),
      }),
    );
    const sent = { a: 'a', b: 'b' };
    expect(toPatch.withContext('admin')(sent)).toEqual(sent);
    expect(toPatch.withContext('guest')({})).toEqual({});
    expect(issuesOf(toPatch.withContext('guest'), sent)).toEqual(['forbidden a', 'forbidden b']);
  });

  it('may be sent or left out in a value that is mapped whole', () => {
    const toNode = mapper({
      id: integer,
      note: onRequest(string),
      nodes: optional(each(lazy(() => toNode))),
    });
    const sent = {
      nodes: [
        { id: 1, note: 'a' },
        { id: 2, nodes: [{ id: 3, note: 'b' }] },
      ],
    };
    expect(partial(toNode)(sent)).toStrictEqual(sent);
  });

  it('is seen by checks and by the computation that replaces it', () => {
    const toChecked = checkFields(toPost, ['body'], ({ body }) => body !== 'bad', {
      message: 'no',
      at: 'body',
    });
    expect(issuesOf(partial(toChecked), { body: 'bad' })).toEqual(['invalid_value body']);
    const toLoud = toPost.compute({ body: ({ body }) => body?.toUpperCase() });
    expect(partial(toLoud)({ body: 'a' })).toEqual({ body: 'A' });
  });

  it('can be narrowed away, and given a new rule', () => {
    expect(narrow(partial(toPost), { fields: 'title' })({ body: 'b' })).toEqual({});
    expect(extend(partial(toPost), { body: integer })({ body: '1' })).toEqual({ body: 1 });
    const toMoved = extend(mapper({ a: ['b', string] }), { a: onRequest(['b', string]) });
    expect(partial(toMoved)({ b: 'x' })).toEqual({ a: 'x' });
  });

  it('keeps its key where other fields are made from it', () => {
    const length = (text: string) => text.length;
    const toPatch = partial(
      mapper({
        a: onRequest(['x', string]),
        size: ['x', length],
        b: onRequest(pipe(string, length)),
        copy: 'b',
      }),
    );
    expect(toPatch({ x: 'xx', b: 'bbb' })).toEqual({ a: 'xx', size: 2, b: 3, copy: 'bbb' });
  });

  it('does not load or run for the key of another field', async () => {
    const { fetch, step } = loader();
    const run = vi.fn();
    const comments = onRequest(['id', step]);
    const toAll = mapper({
      id: integer,
      comments,
      likes: onRequest(['id', awaited(run)]),
      link: onRequest(['id', run]),
      score: onRequest(computed(run)),
      whole: onRequest(['.', run]),
      secret: onRequest(visibleIf(isAdmin, 'id')),
      stats: { comments },
      more: onRequest({ comments: ['id', step] }),
    });
    expect(await partial(toAll).async({ id: 1 })).toStrictEqual({ id: 1 });
    expect(await partial(omit(mapper({ id: integer, comments }), ['id'])).async({ id: 1 })).toEqual(
      {},
    );
    expect(await partial(mapper({ id: onRequest(integer), comments })).async({ id: 1 })).toEqual({
      id: 1,
    });
    expect([fetch.mock.calls, run.mock.calls]).toEqual([[], []]);
    expect(await narrow(partial(toAll), { include: 'comments' }).async({ id: 1 })).toHaveProperty(
      'comments',
    );
  });

  it('runs only for a key of its own if it also reads others', () => {
    const toPatch = partial(
      mapper({
        id: integer,
        label: onRequest([['id', 'slug'], (parts) => parts.join('-')]),
        lines: each({ sku: string }),
        notes: onRequest('lines[*].note'),
      }),
    );
    expect(toPatch({ id: 1, lines: [{ sku: 'a' }] })).toEqual({ id: 1, lines: [{ sku: 'a' }] });
    expect(toPatch({ id: 1, slug: 's', lines: [{ sku: 'a', note: 'n' }] })).toEqual({
      id: 1,
      label: '1-s',
      lines: [{ sku: 'a' }],
      notes: ['n'],
    });
  });

  it('loads by a key of its own, and asks for nothing in what was loaded', async () => {
    const toUser = mapper({ name: string, bio: onRequest(string) });
    const toPatch = partial(mapper({ author: onRequest(['author_id', loader().step, toUser]) }));
    expect(await toPatch.async({ author_id: 1 })).toStrictEqual({ author: { name: 'Ada' } });
  });
});

describe('a field on request in a model', () => {
  it('comes back from a reversed patch', () => {
    const changes = { body: 'b', note: null, place: { city: 'York' } };
    const sent = partial(reverse(toPost))(changes);
    expect(sent).toStrictEqual({ body: 'b', meta: { note: null }, city: 'York' });
    expect(partial(toPost)(sent)).toStrictEqual(changes);
  });

  it('is written back inside lists and unions', () => {
    const item = { kind: constant('a'), id: integer, note: onRequest(['text', string]) };
    const toAll = mapper({
      list: each(item),
      tagged: variant('kind', { a: item }),
      any: either(mapper(item), string),
    });
    const held = { kind: 'a', id: 1, note: 'n' };
    const model = { list: [held, { kind: 'a', id: 2 }], tagged: held, any: held };
    const written = { id: 1, text: 'n' };
    for (const toSource of [reverse(toAll), partial(reverse(toAll))])
      expect(toSource(model)).toEqual({
        list: [written, { id: 2 }],
        tagged: { kind: 'a', ...written },
        any: written,
      });
  });

  it('is refused by reverse if it is loaded', () => {
    const toLoaded = mapper({ id: integer, comments: onRequest(['id', loader().step]) });
    expect(() => reverse(toLoaded)).toThrow('comments');
  });
});
