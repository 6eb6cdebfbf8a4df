import { mapper, string, type MappingError } from '@remold/core';
import { bodyMapper, responseMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

const toUser = mapper({ name: string });
const row = { name: 'ada', password: 'hunter2' };

test('a bare list does not pass for an envelope without its optional part', () => {
  expect(() => bodyMapper(toUser, { at: 'items?' })([row])).toThrow('an envelope');
});

test("an envelope's own toJSON cannot bring the unmapped part back", () => {
  class Page {
    items = [row];
    toJSON = () => ({ ...this });
  }
  const mapped = bodyMapper(toUser, { at: 'items' })(new Page());
  expect(JSON.stringify(mapped)).toBe('{"items":[{"name":"ada"}]}');
});

describe('an envelope of a class', () => {
  class Page {
    #size = 20;
    items = [row];
    get first() {
      return this.items[0];
    }
    get size() {
      return this.#size;
    }
    get sized() {
      return this.items.slice(0, this.#size);
    }
    async *[Symbol.asyncIterator]() {
      yield row;
    }
  }
  const mapped = () => bodyMapper(toUser, { at: 'items' })(new Page()) as Page;

  test('keeps its class, and its getters see the mapped part', () => {
    expect(mapped()).toBeInstanceOf(Page);
    expect(mapped().first).toStrictEqual({ name: 'ada' });
    expect(JSON.stringify(mapped())).toBe('{"items":[{"name":"ada"}]}');
  });

  test('returns scalars from private fields, but never objects', () => {
    expect(mapped().size).toBe(20);
    expect(() => mapped().sized).toThrow(TypeError);
  });

  test('can no longer be streamed', () => {
    expect(mapped()[Symbol.asyncIterator]).toBeUndefined();
  });

  test('returns no object through a getter when sealed, unless it is kept', () => {
    const seal = (keep: string[]) =>
      responseMapper(toUser, { at: 'items', keep })(new Page(), undefined, {
        sealed: true,
      }) as Page;
    expect(() => seal([]).first).toThrow('"first"');
    expect(seal([]).size).toBe(20);
    expect(seal(['first']).first).toStrictEqual({ name: 'ada' });
  });
});

describe('when sealed', () => {
  function send(body: unknown, at: string, keep?: string[]) {
    try {
      return responseMapper(toUser, { at, keep })(body, undefined, { sealed: true });
    } catch (error) {
      return ((error as Error).cause as MappingError).issues.map(({ path }) => path.join('.'));
    }
  }

  test('scalars and kept keys pass beside the mapped part', () => {
    const rest = { total: 1n, next: null, at: new Date(0), meta: { page: 1 } };
    expect(send({ user: row, ...rest }, 'user', ['meta'])).toStrictEqual({
      user: { name: 'ada' },
      ...rest,
    });
  });

  test.each([
    [{ user: row, actor: row, ids: [1] }, 'user', ['actor', 'ids']],
    [{ data: { user: row, actor: row } }, 'data.user', ['data.actor']],
    [{ edges: [{ node: row, by: row }] }, 'edges[*].node', ['edges.0.by']],
    [{ actor: row }, 'user?', ['actor']],
    [[[row], [row]], '[0]', ['1']],
  ])('anything else is refused by its key (%#)', (body, at, keys) => {
    expect(send(body, at)).toStrictEqual(keys);
  });

  test('a kept path holds at its own level only', () => {
    const body = { data: { user: row, meta: {} }, meta: {} };
    expect(send(body, 'data.user', ['data.meta'])).toStrictEqual(['meta']);
    expect(send(body, 'data.user', ['meta'])).toMatchObject({ meta: {}, data: { meta: {} } });
  });
});
