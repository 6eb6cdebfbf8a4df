import { mapper, uuid } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { reasonsOf } from '../../../errors/test/issues-of';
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

test('version allows only those versions, of the standard variant', () => {
  const ofVersion = (version: number, variant = '9') =>
    `0193f1c2-7b3a-${version}c11-${variant}d4e-5a6b7c8d9e0f`;
  const map = mapper(uuid.with({ version: 4 }));
  expect(map(ofVersion(4, 'B'))).toBe(ofVersion(4, 'b'));
  for (const text of [ofVersion(7), ofVersion(4, 'c')])
    expect(reasonsOf(map, text)).toEqual([['format', { expected: 'uuid', version: 4 }]]);

  const several = mapper(uuid.with({ version: [4, 7] }));
  const pattern = new RegExp(toJsonSchema(several).pattern as string);
  const texts = [1, 4, 7].map((version) => ofVersion(version));
  expect(texts.map((text) => several.safe(text).ok)).toEqual([false, true, true]);
  expect(texts.map((text) => pattern.test(text))).toEqual([false, true, true]);
});

test.each([[0], [9], [4.5], ['4'], [[]], [null]])('refuses the version %j', (version) => {
  expect(() => uuid.with({ version } as never)).toThrow('uuid: version must be');
});
