import { MappingError } from '@remold/core';
import { clientIssues } from '@remold/core/adapter';
import { expect, test } from 'vitest';

const issue = { code: 'invalid_value', path: ['a'], sourcePath: ['b'], message: 'no' } as const;
const sent = (extra) => clientIssues(new MappingError([{ ...issue, ...extra }]))[0];

test('an issue that an application made gets a reason and params too', () => {
  expect(sent({})).toMatchObject({ reason: 'invalid_value', params: {} });
});

test('params can always be written as JSON', () => {
  const cycle = {};
  Object.assign(cycle, { cycle });
  expect(sent({ params: { max: 5n } }).params).toStrictEqual({ max: '5' });
  expect(sent({ params: cycle }).params).toStrictEqual({});
});
