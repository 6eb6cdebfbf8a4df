import { reverse } from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { expect, test, vi } from 'vitest';
import { generated, json, object, openApi, posting, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const list = (items, more = {}) => ({ type: 'array', items, ...more });
const time = { ...text, format: 'date-time' };
const id = { ...whole, readOnly: true };

test('a body has writeOnly fields and no readOnly ones, and reverse builds it', async () => {
  const { mappers } = await generated(
    posting(ref('Team'), {
      Address: object({ zip_code: text }),
      User: object({ 'id!': id, 'pass_word!': { ...text, writeOnly: true }, home: ref('Address') }),
      Team: object(
        {
          'id!': id,
          'users!': list(ref('User')),
          parent: ref('Team'),
          since: time,
          label: { oneOf: [object({ id, 'name!': text }), { type: 'object' }] },
          lead: { oneOf: [object({ id, 'name!': text }), object({ 'id!': whole })] },
        },
        { additionalProperties: true },
      ),
    }),
  );
  const { toSendRequest } = mappers;
  const user = { pass_word: 'a', home: { zip_code: '1' } };
  const body = { users: [user], parent: { users: [] }, since: new Date(0).toISOString(), x: 1 };
  const model = {
    users: [{ passWord: 'a', home: { zipCode: '1' } }],
    parent: { users: [] },
    since: new Date(0),
    additionalProperties: { x: 1 },
  };
  const forged = { ...body, id: 1, users: [{ ...user, id: 1 }], parent: { id: 1, users: [] } };
  expect(toSendRequest(forged)).toEqual(model);
  expect(reverse(toSendRequest)(model)).toEqual(body);
  expect(toSendRequest({ users: [], label: { id: 1, a: 2 }, lead: { id: 1 } })).toEqual({
    users: [],
    label: { a: 2 },
    lead: { id: 1 },
  });
  expect(() => toSendRequest({ users: [{}] })).toThrow('pass_word');
  expect(
    Object.keys(mappers)
      .filter((name) => name.endsWith('Input'))
      .sort(),
  ).toEqual(['toTeamInput', 'toUserInput']);
});

const LIMITS = {
  text: [{ ...text, minLength: 2, maxLength: 3 }, 'ab', 'a', 'abcd'],
  letters: [{ ...text, pattern: '^\\p{L}+$' }, 'é', '1'],
  escaped: [{ ...text, pattern: '^\\_/"\n?$' }, '_/"', 'a'],
  patterns: [{ allOf: [{ ...text, pattern: 'a' }, { pattern: 'b' }] }, 'ab', 'a', 'b'],
  mail: [{ ...text, format: 'email', maxLength: 6 }, 'a@b.co', 'aa@b.co', 'a'],
  range: [{ ...whole, minimum: 0, maximum: 2 }, 0, -1, 3],
  between: [{ type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 }, 0.5, 0, 1],
  multiples: [{ allOf: [{ ...whole, multipleOf: 2 }, { multipleOf: 3 }] }, 6, 2, 3],
  list: [list(whole, { minItems: 1, maxItems: 2, uniqueItems: true }), [1], [], [1, 1], [1, 2, 3]],
  row: [{ prefixItems: [text], items: whole, maxItems: 2 }, ['a', 1], ['a', 1, 2]],
  name: [{ ...ref('Name'), maxLength: 2 }, 'ab', '', 'abc'],
  names: [{ ...ref('Names'), maxItems: 1 }, ['a'], ['a', 'b'], ['']],
  union: [{ oneOf: [{ ...whole, minimum: 5 }, { type: 'boolean' }] }, 5, 1],
  blank: [{ anyOf: [{ ...text, minLength: 3 }, { enum: ['a'] }] }, 'a', 'b'],
};
const limited = posting(ref('Form'), {
  Name: { ...text, minLength: 1 },
  Names: list(ref('Name')),
  Form: object(Object.fromEntries(Object.entries(LIMITS).map(([key, [schema]]) => [key, schema]))),
});

test.each([
  [[], true],
  [['--limits'], false],
])(
  'a body is checked against every limit; with %j, a response is tolerant: %s',
  async (flags, isOk) => {
    const { mappers, warnings } = await generated(limited, {}, flags);
    for (const [key, [, good, ...bad]] of Object.entries(LIMITS)) {
      expect(mappers.toSendRequest({ [key]: good })).toEqual({ [key]: good });
      for (const value of bad) {
        expect(mappers.toSendRequest.safe({ [key]: value }).ok, `${key} ${value}`).toBe(false);
      }
    }
    expect(mappers.toForm.safe({ text: 'a', range: 3, list: [] }).ok).toBe(isOk);
    expect(warnings).toBe('');
  },
);

test('defaults are filled in as the model holds them, unless the spec is at fault', async () => {
  const { mappers, warnings } = await generated(
    posting(
      object({
        size: { ...whole, default: '2' },
        colour: ref('Colour'),
        colours: list(ref('Colour'), { default: ['blue'] }),
        since: { ...time, default: '1970-01-01T00:00:01Z' },
        note: { type: ['string', 'null'], default: '"\n*/' },
        either: { oneOf: [whole, text], default: '1' },
        free: { default: { a_b: [null] } },
        options: object({ by_day: whole, colour: ref('Colour') }, { default: { by_day: 1 } }),
        small: { ...whole, minimum: 1, default: 0 },
        odd: { ...text, pattern: '(?i' },
        none: { ...text, minLength: 2, maxLength: 1 },
      }),
      { Colour: { enum: ['red', 'blue'], default: 'red' } },
    ),
  );
  expect(mappers.toSendRequest({})).toStrictEqual({
    size: 2,
    colour: 'red',
    colours: ['blue'],
    since: new Date(1000),
    note: '"\n*/',
    either: '1',
    free: { a_b: [null] },
    options: { byDay: 1, colour: 'red' },
  });
  expect(mappers.toSendRequest({ note: null })).toMatchObject({ note: null });
  expect(warnings).toContain('the default of "small" does not fit');
  expect(warnings).toContain('cannot read the pattern "(?i"');
  expect(warnings).toContain('none: its limits are not checked');
});

test('parameters are read by their style, and written back in it', async () => {
  const query = (name, schema, more = {}) => ({ name, in: 'query', schema, ...more });
  const parameters = [
    { name: 'pet_id', in: 'path', required: true, schema: id },
    { name: 'ids', in: 'path', required: true, schema: list(whole) },
    query('per_page', { ...whole, maximum: 9, default: 5 }),
    query('tag', list(text)),
    query('days', list(time, { maxItems: 2 }), { explode: false }),
    query('words', list(text), { style: 'pipeDelimited', explode: false }),
    query('range', object({ at_least: whole }), { style: 'deepObject' }),
    query('paging', object({ 'after_id!': whole })),
    query('depth', { oneOf: [whole, { type: 'boolean' }, { enum: ['all'] }] }),
    { name: 'where', in: 'query', ...json(object({ is_new: { type: 'boolean' } })) },
  ];
  const { mappers, warnings } = await generated({
    ...openApi({}),
    paths: { '/{pet_id}/{ids}': { get: { operationId: 'find', parameters } } },
  });
  const { toFindQuery, toFindParams } = mappers;
  expect(toFindParams({ pet_id: '1', ids: '2,3' })).toEqual({ petId: 1, ids: [2, 3] });

  const [first, second] = [new Date(0), new Date(1000)];
  const sent = {
    days: `${first.toISOString()},${second.toISOString()}`,
    words: 'a,b|c',
    where: '{"is_new":true}',
  };
  const model = {
    perPage: 5,
    tag: ['a,b'],
    days: [first, second],
    words: ['a,b', 'c'],
    range: { atLeast: 1 },
    afterId: 2,
    where: { isNew: true },
  };
  const parsed = { ...sent, tag: 'a,b', range: { at_least: '1' }, after_id: '2' };
  expect(requestMapper(toFindQuery)(parsed, { isQuery: true })).toEqual({ ok: true, value: model });
  expect(reverse(toFindQuery)(model)).toMatchObject({ ...sent, tag: ['a,b'], after_id: 2 });

  const read = (search) => toFindQuery(new URLSearchParams(search));
  expect(['1', 'true', 'all'].map((depth) => read({ depth }).depth)).toEqual([1, true, 'all']);
  expect(read('words=&tag=a&tag=b')).toEqual({ perPage: 5, words: [], tag: ['a', 'b'] });
  expect(() => read('per_page=10')).toThrow('per_page');
  expect(warnings).toBe('');
});

test('a body that is not required may be missing, and so may the files of a form', async () => {
  const form = object({ 'title!': text, 'photo!': { ...text, format: 'binary' } });
  const requestBody = { content: { 'multipart/form-data': { schema: form } } };
  const { mappers } = await generated({ ...openApi({}), paths: { '/': { put: { requestBody } } } });
  const photo = new Uint8Array(1);
  expect(requestMapper(mappers.toPutRequest)(undefined)).toEqual({ ok: true, value: undefined });
  expect(mappers.toPutRequest({ title: 'a' })).toEqual({ title: 'a' });
  expect(reverse(mappers.toPutRequest)({ title: 'a', photo })).toEqual({ title: 'a', photo });
});

test('a parameter in a style that is not parsed stays text, with a warning', async () => {
  const parameters = [{ name: 'id', in: 'path', required: true, style: 'matrix', schema: whole }];
  const { mappers, warnings } = await generated({
    ...openApi({}),
    paths: { '/{id}': { get: { parameters } } },
  });
  expect(mappers.toGetByIdParams({ id: ';id=1' })).toEqual({ id: ';id=1' });
  expect(warnings).toContain('the style "matrix" is not parsed');
});

test('a form is read by its encoding', async () => {
  const schema = object({ tags: list(text), ids: list(whole), meta: object({ sort_by: text }) });
  const encoding = { tags: { explode: false }, meta: { contentType: 'application/json' } };
  const content = { 'application/x-www-form-urlencoded': { schema, encoding } };
  const { mappers } = await generated({
    ...openApi({}),
    paths: { '/': { post: { requestBody: { content } } } },
  });
  const form = { tags: 'a,b', ids: [1, 2], meta: '{"sort_by":"id"}' };
  const model = { tags: ['a', 'b'], ids: [1, 2], meta: { sortBy: 'id' } };
  expect(mappers.toPostRequest(form)).toEqual(model);
  expect(reverse(mappers.toPostRequest)(model)).toEqual(form);
});

test('the lists in a form of Swagger 2 are split by their collectionFormat', async () => {
  const field = (name, collectionFormat) => ({
    name,
    in: 'formData',
    ...list(text),
    collectionFormat,
  });
  const parameters = [field('a'), field('b', 'pipes'), field('c', 'multi')];
  const { mappers } = await generated({ swagger: '2.0', paths: { '/': { post: { parameters } } } });
  expect(mappers.toPostRequest({ a: '1,2', b: '1|2', c: ['1,2'] })).toEqual({
    a: ['1', '2'],
    b: ['1', '2'],
    c: ['1,2'],
  });
});

test('a key with brackets is found whether or not the parser nests', async () => {
  const parameters = [
    { name: 'ids[]', in: 'query', schema: list(whole) },
    { name: 'page[size]', in: 'query', schema: whole, required: true },
  ];
  const { mappers } = await generated({ ...openApi({}), paths: { '/': { get: { parameters } } } });
  const flat = { 'ids[]': [1, 2], 'page[size]': 5 };
  const model = { ids: [1, 2], pageSize: 5 };
  expect(mappers.toGetQuery.many([flat, { ids: ['1', '2'], page: { size: '5' } }])).toEqual([
    model,
    model,
  ]);
  expect(reverse(mappers.toGetQuery)(model)).toEqual(flat);
});

test('a key that only a condition declares, as readOnly, is left out of a request', async () => {
  const then = { properties: { id: { ...text, readOnly: true } } };
  const { mappers } = await generated(posting(object({ a: text }, { if: {}, then })));
  expect(mappers.toSendRequest({ a: 'x', id: '1' })).toEqual({ a: 'x' });
});

test('a limit that no step checks gets a warning, unless it allows every value', async () => {
  const { warnings } = await generated(
    posting(
      object(
        {
          meta: { type: 'object', maxProperties: 2, propertyNames: { maxLength: 3 } },
          tags: list(text, { contains: { const: 'a' } }),
          any: { type: 'object', minProperties: 0, propertyNames: text },
        },
        { minProperties: 1 },
      ),
    ),
  );
  const warned = [...warnings.matchAll(/(\w+): "(\w+)" cannot be expressed/g)];
  expect(warned.map(([, place, keyword]) => `${place} ${keyword}`).sort()).toEqual([
    'meta maxProperties',
    'meta propertyNames',
    'schema minProperties',
    'tags contains',
  ]);
});
