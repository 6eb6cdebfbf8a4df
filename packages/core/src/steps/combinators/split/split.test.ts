import {
  awaited,
  check,
  date,
  each,
  either,
  integer,
  json,
  mapper,
  narrow,
  nullable,
  optional,
  parseMapper,
  partial,
  pipe,
  reverse,
  split,
  string,
  withDefault,
} from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { audit, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { describe, expect, test } from 'vitest';

const read = (step, ids) => mapper({ ids: step })({ ids }).ids;
const write = (step, ids) => reverse(mapper({ ids: step })).safe({ ids });
const issuesOf = ({ error }) => error.issues.map(({ reason, path }) => [reason, path.join('.')]);

describe('reading', () => {
  test.each([
    ['1,2', [1, 2]],
    ['1', [1]],
    [
      ['1,2', '3'],
      [1, 2, 3],
    ],
    [
      [1, '', '2,3'],
      [1, 2, 3],
    ],
    ['', []],
    [' ', []],
    [[], []],
  ])('%j is %j', (sent, ids) => {
    expect(read(split(',', integer), sent)).toEqual(ids);
  });

  test.each(['ids=1,2,3', 'ids=1,2&ids=3', 'ids[]=1,2&ids[]=3', 'ids[1]=3&ids[0]=1,2'])(
    'the query %s is one list',
    (query) => {
      const mapQuery = requestMapper(mapper({ ids: split(',', integer) }));
      expect(mapQuery(new URLSearchParams(query), { isQuery: true }).value).toEqual({
        ids: [1, 2, 3],
      });
    },
  );

  test('items are neither trimmed nor dropped', () => {
    expect(read(split(',', string), 'a, b,,')).toEqual(['a', ' b', '', '']);
  });

  test('an issue names the item', () => {
    const result = mapper({ ids: split(',', integer) }).safe({ ids: ['1,2', 'x'] });
    expect(issuesOf(result)).toEqual([['format', 'ids.2']]);
  });

  test.each([[5], [null], [{ 0: 'a' }]])('%j is not text or a list', (ids) => {
    const result = mapper({ ids: split(',', integer) }).safe({ ids });
    expect(issuesOf(result)).toEqual([['invalid_type', 'ids']]);
  });

  test.each([
    ['', 'too_short'],
    [['1,2', '3'], 'too_long'],
    ['1,01', 'not_unique'],
  ])('the limits count the items of %j', (ids, reason) => {
    const toIds = mapper({ ids: split(',', integer, { min: 1, max: 2, unique: true }) });
    expect(issuesOf(toIds.safe({ ids }))).toEqual([[reason, 'ids']]);
  });

  test('blank text is absent only if the list cannot be empty', () => {
    expect(read(optional(split(',', integer)), '')).toEqual([]);
    expect(read(optional(split(',', integer, { min: 1 })), '')).toBeUndefined();
  });

  test.each([[''], [undefined], [/,/]])('%s is no separator', (separator) => {
    expect(() => split(separator, string)).toThrow('split: the separator must be text');
  });

  test('the step may be async', async () => {
    const toIds = mapper({
      ids: split(
        ',',
        awaited(async (id) => `#${id}`),
      ),
    });
    expect(await toIds.async({ ids: '1,2' })).toEqual({ ids: ['#1', '#2'] });
  });
});

describe('reverse', () => {
  test.each([
    [split(',', integer), [1, 2], '1,2'],
    [split(',', integer), [], ''],
    [split(' ', date), [new Date(0)], '1970-01-01T00:00:00.000Z'],
    [split(',', string), ['', 'a'], ',a'],
    [split('--', string), ['-a', 'b-'], '-a--b-'],
    [split(',', nullable(integer)), [1, null], '1,'],
    [split(',', optional(integer)), [undefined, 1], ',1'],
    [split(';', split(',', integer)), [[1, 2], [3]], '1,2;3'],
    [either(integer, split(',', integer)), [1, 2], '1,2'],
  ])('case %# is read back', (step, ids, text) => {
    expect(write(step, ids).value).toEqual({ ids: text });
    expect(read(step, text)).toEqual(ids);
  });

  test.each([
    [split(',', string), ['a', 'b,c'], 'format', 'ids.1'],
    [split('--', string), ['a-', 'b'], 'format', 'ids.0'],
    [split(',', string), [''], 'invalid_value', 'ids'],
    [split(' ', string), ['', ''], 'invalid_value', 'ids'],
    [split(',', nullable(string)), ['a', null], 'invalid_type', 'ids.1'],
    [split(',', each(string)), [['a']], 'invalid_type', 'ids.0'],
  ])('case %# would be read differently, and is an issue', (step, ids, reason, path) => {
    expect(issuesOf(write(step, ids))).toEqual([[reason, path]]);
  });

  test('a path through a list needs a list, so text is not spread over it', () => {
    const toTags = mapper({ tags: ['rows[*].tags', split(',', string)] });
    expect(toTags({ rows: [{ tags: 'a,b' }, { tags: 'c' }] })).toEqual({ tags: ['a', 'b', 'c'] });
    expect(() => reverse(toTags)({ tags: ['a', 'b'] })).toThrow(/tags/);
  });
});

describe('with other features', () => {
  const toFilter = mapper({
    ids: withDefault(split(',', integer, { max: 2 }), []),
    rows: split('|', pipe(json, { id: integer, name: string })),
  });
  const rows = '{"id":1,"name":"a"}';

  test('partial replaces the list whole', () => {
    expect(partial(toFilter)({ ids: '1,2' })).toEqual({ ids: [1, 2] });
    expect(partial(toFilter).safe({ rows: '{"id":1}' }).ok).toBe(false);
    expect(partial(reverse(toFilter))({ ids: [1, 2] })).toEqual({ ids: '1,2' });
  });

  test('narrow selects inside the items', () => {
    expect(narrow(toFilter, { fields: 'rows.id' })({ rows })).toEqual({ rows: [{ id: 1 }] });
  });

  test('stringifier writes the list', () => {
    expect(stringifier(toFilter)({ ids: '1,2', rows })).toBe(`{"ids":[1,2],"rows":[${rows}]}`);
  });

  test('audit reports a bad item', () => {
    const report = audit(mapper({ ids: split(',', integer) }), [{ ids: '1,2' }, { ids: '1,x' }]);
    expect(report).toMatchObject({ unmapped: [], issues: [{ count: 1 }] });
  });

  test('JSON Schema describes an array, and only OpenAPI names the separator', () => {
    const step = pipe(split(',', string, { max: 2 }), check(Boolean, 'never'));
    const list = { type: 'array', items: { type: 'string' }, maxItems: 2 };
    const { $schema } = toJsonSchema(step);
    expect(toJsonSchema(step)).toEqual({ $schema, ...list });
    expect(toJsonSchema(step, { io: 'input' })).toEqual({ $schema, ...list });
    expect(toJsonSchema(step, { io: 'input', target: 'openapi-3.0' })).toEqual({
      ...list,
      'x-separator': ',',
    });
    expect(toJsonSchema(reverse(toFilter)).properties.ids).toEqual({ type: 'string' });
  });

  test('a template file can hold it', () => {
    const file = (ids) => parseMapper({ remold: 2, template: { ids } });
    const toIds = file({ $split: [',', '$integer'], max: 2 });
    expect(toIds({ ids: '1,2' })).toEqual({ ids: [1, 2] });
    expect(toIds.safe({ ids: '1,2,3' }).ok).toBe(false);
    expect(() => file({ $split: ',' })).toThrow('write $split as');
  });
});
