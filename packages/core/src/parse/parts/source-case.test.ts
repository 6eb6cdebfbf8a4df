import { integer, mapper, optional, partial, record, reverse, string } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { Ajv2020 } from 'ajv/dist/2020';
import { describe, expect, test } from 'vitest';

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
  ['camel', 'userID', 'userId'],
  ['camel', 'userID', 'userID'],
  ['pascal', 'imageURLs', 'ImageUrls'],
  ['pascal', 'imageURLs', 'ImageURLs'],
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

describe('a key with an acronym, which camel case spells in two ways', () => {
  const map = mapper({ userID: optional(integer) }, { sourceCase: 'camel', unknownKeys: 'error' });

  test('tries the usual spelling first, and knows both', () => {
    expect(map({ userId: 1, userID: 2 })).toStrictEqual({ userID: 1 });
    expect(map({ userId: null, userID: 2 })).toStrictEqual({ userID: 2 });
  });

  test('has its issue under the key that was sent', () => {
    expect(map.safe({ userID: 'x' }).error.issues).toMatchObject([{ sourcePath: ['userID'] }]);
  });

  test('satisfies an audit and the input schema under either', () => {
    const required = mapper({ userID: integer.strict }, { sourceCase: 'camel' });
    expect(audit(required, [{ userID: 2 }])).toMatchObject({ neverPresent: [], unmapped: [] });
    const fits = new Ajv2020().compile(toJsonSchema(required, { io: 'input' }));
    const sources = [{ userId: 1 }, { userID: 1 }, {}, { userID: 'x' }, { userID: null }];
    expect(sources.map((source) => fits(source))).toEqual([true, true, false, false, false]);
  });

  test('is patched under either, and written back under the usual one', () => {
    expect(partial(map)({ userID: 2 })).toStrictEqual({ userID: 2 });
    expect(partial(map)({ userID: null })).toStrictEqual({ userID: null });
    expect(partial(map)({ userId: null, userID: 2 })).toStrictEqual({ userID: 2 });
    expect(reverse(map)({ userID: 2 })).toStrictEqual({ userId: 2 });
  });
});
