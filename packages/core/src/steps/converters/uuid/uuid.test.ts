import { uuid } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

const id = '0193f1c2-7b3a-7c11-9d4e-5a6b7c8d9e0f';

test.each([id, id.toUpperCase(), id.replace(/\w/g, 'F')])('returns %s in lower case', (text) => {
  expect(uuid(text)).toBe(text.toLowerCase());
});

test.each(['', id.slice(1), `${id}\n`, `{${id}}`, id.replaceAll('-', ''), id.replace('f', 'g')])(
  'refuses %j',
  (text) => {
    expect(refusalOf(uuid, text)).toBe(
      `invalid_value: cannot convert ${JSON.stringify(text)} to a UUID`,
    );
  },
);

test('refuses what is not text', () => {
  expect(refusalOf(uuid, [id])).toBe('invalid_type: cannot convert an array to a UUID');
});
