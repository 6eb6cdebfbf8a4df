import { mapper, record, string } from '@remold/core';
import { expect, test } from 'vitest';

test.each([
  [undefined, 'firstName', 'firstName'],
  ['snake', 'firstName', 'first_name'],
  ['camel', 'first_name', 'firstName'],
  ['pascal', 'firstName', 'FirstName'],
  ['kebab', 'firstName', 'first-name'],
  ['constant', 'firstName', 'FIRST_NAME'],
  ['snake', 'userID', 'user_id'],
  ['snake', 'rawHTMLBody', 'raw_html_body'],
  ['snake', 'imageURLs', 'image_urls'],
  ['snake', 'addressLine1', 'address_line1'],
  ['snake', 'sha256Sum', 'sha256_sum'],
  ['snake', '__typeName', '__type_name'],
  ['pascal', '_id', '_Id'],
  ['snake', '-1', '-1'],
])('%s reads %s from %s', (sourceCase, key, sourceKey) => {
  expect(mapper({ [key]: string }, { sourceCase })({ [sourceKey]: 1 })).toStrictEqual({
    [key]: '1',
  });
});

test('leaves written paths and dictionary keys alone', () => {
  const map = mapper({ a: 'firstName', byId: record(string) }, { sourceCase: 'snake' });
  expect(map({ firstName: 1, first_name: 2, by_id: { a_b: 1, cD: 2 } })).toStrictEqual({
    a: 1,
    byId: { a_b: '1', cD: '2' },
  });
});

test('a same-named key is one key, not a path', () => {
  expect(mapper({ 'a.b?': string })({ 'a.b?': 1, a: { b: 2 } })).toStrictEqual({ 'a.b?': '1' });
});
