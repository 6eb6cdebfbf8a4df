import { integer, load, mapper, narrow, onRequest } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

const same = load(async (keys: unknown[]) => new Map(keys.map((key) => [key, key])));
const toOwner = mapper({ id: integer, team: onRequest({ id: integer }) });

describe.each([
  ['an async mapper', mapper({ id: ['id', same, integer] })],
  ['a mapper with a record limit', narrow(toOwner, { fields: 'id,team' })],
])('the list body of %s', (_, step) => {
  const mapPage = bodyMapper(step, { at: 'items' });

  test('stops at the limit of issues if it has no end, and is closed', async () => {
    let [read, isClosed] = [0, false];
    function* rows() {
      try {
        for (; read < 100_000; read++) yield { id: read < 1500 ? read : 'x', team: { id: 1 } };
      } finally {
        isClosed = true;
      }
    }
    const error = await mapPage
      .async({ items: { [Symbol.iterator]: rows } })
      .catch((error) => error);
    expect([error.issues.length, error.issues[0].path]).toEqual([100, ['items', 1500, 'id']]);
    expect([read < 5000, isClosed]).toEqual([true, true]);
  });

  test('keeps every record of a long iterable', async () => {
    const rows = Array.from({ length: 2500 }, (_, id) => ({ id, team: { id } }));
    const { items } = await mapPage.async({ items: rows.values() });
    expect(items.map(({ id }) => id)).toEqual(rows.map(({ id }) => id));
  });
});
