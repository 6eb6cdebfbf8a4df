import { asIs, mapper, nullable, partial, reverse } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const map = mapper({ settings: asIs, theme: ['user.theme', nullable(asIs)] });
const source = { settings: { a: [1] }, user: { theme: null } };

test('hands the value on, and still needs one', () => {
  expect(map(source).settings).toBe(source.settings);
  expect(issuesOf(map, { user: { theme: 1 } })).toEqual(['missing settings']);
});

test('is a bare path to the tools', () => {
  expect(reverse(map)(map(source))).toEqual(source);
  expect(partial(map)({ settings: 1 })).toEqual({ settings: 1 });
  expect(toJsonSchema(map).properties).toEqual({ settings: {}, theme: {} });
  expect(audit(map, [source]).unmapped).toEqual([]);
});
