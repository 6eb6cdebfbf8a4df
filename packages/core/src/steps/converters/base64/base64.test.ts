import { base64, mapper, partial, reverse } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reasonsOf } from '../../../errors/test/issues-of';

const map = mapper({ photo: ['photo_bytes', base64] });
const hi = Uint8Array.of(104, 105);
const around = Uint8Array.of(0, 104, 105, 0);

test.each([
  hi,
  hi.buffer,
  Buffer.from('hi'),
  around.subarray(1, 3),
  new DataView(around.buffer, 1, 2),
])('writes only the bytes of %o', (bytes) => {
  expect(map({ photo_bytes: bytes })).toEqual({ photo: 'aGk=' });
});

test.each([
  ['aGk='],
  [null],
  [[104]],
  [Uint16Array.of(1)],
  [{ _bsontype: 'Binary', buffer: hi, position: 2 }],
])('refuses %o', (value) => {
  expect(reasonsOf(map, { photo_bytes: value })).toEqual([['invalid_type', { expected: 'bytes' }]]);
});

test('agrees with Buffer, and reverse restores the bytes', () => {
  const back = reverse(map);
  const large = new Uint8Array(20_000).map((_, at) => at % 251);
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const model = map({ photo_bytes: bytes });
      expect(model.photo).toBe(Buffer.from(bytes).toString('base64'));
      expect(back(model)).toEqual({ photo_bytes: bytes });
    }),
    { seed: 1, examples: [[large]] },
  );
});

test.each(['aGk', 'aG k', 'a-_=', 'a===', '=aGk'])('reverse refuses %o', (photo) => {
  expect(reasonsOf(reverse(map), { photo })).toEqual([['format', { expected: 'base64' }]]);
});

test('works under partial', () => {
  expect([{}, { photo_bytes: hi }].map((patch) => partial(map)(patch))).toEqual([
    {},
    { photo: 'aGk=' },
  ]);
});

test('audit treats the bytes as one value', () => {
  expect(audit(map, [{ photo_bytes: hi }])).toEqual(
    audit(mapper({ photo: 'photo_bytes' }), [{ photo_bytes: 'a' }]),
  );
});

test('the schema names the encoding on the side of the text', () => {
  const text = { type: 'string', contentEncoding: 'base64' };
  expect(toJsonSchema(map, { io: 'output' }).properties.photo).toEqual(text);
  expect(toJsonSchema(reverse(map), { io: 'input' }).properties.photo).toEqual(text);
  expect(toJsonSchema(map, { io: 'output', target: 'openapi-3.0' }).properties.photo).toEqual({
    type: 'string',
    format: 'byte',
  });
});
