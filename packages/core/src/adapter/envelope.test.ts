import { mapper, string } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { expect, test } from 'vitest';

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
