import {
  asIs,
  awaited,
  bigint,
  boolean,
  check,
  checkFields,
  codec,
  computed,
  constant,
  date,
  each,
  either,
  email,
  file,
  fromContext,
  integer,
  json,
  load,
  lookup,
  mapper,
  MappingError,
  nullable,
  number,
  optional,
  otherKeys,
  pipe,
  record,
  split,
  string,
  toFormData,
  toSearchParams,
  tuple,
  variant,
  visibleIf,
  withDefault,
} from '@remold/core';
import { describe, expect, test, vi } from 'vitest';

const queryOf = (map, model) =>
  [...toSearchParams(map, model)].map((entry) => entry.join('=')).join('&');
const write = (step, a) => queryOf(mapper({ a: pipe(step) }), { a });

function issuesOf(send) {
  try {
    send();
  } catch (error) {
    expect(error).toBeInstanceOf(MappingError);
    return error.issues.map(({ message }) => message).join('\n');
  }
}

describe('toSearchParams', () => {
  test('writes the keys and nesting of the source, and encodes them', () => {
    const toFilter = mapper(
      { searchText: string, min: ['price.min', number] },
      { sourceCase: 'snake' },
    );
    const query = toSearchParams(toFilter, { searchText: 'a+b &', min: 5 });

    expect(String(query)).toBe('search_text=a%2Bb+%26&price%5Bmin%5D=5');
  });

  test.each([
    [boolean, false, 'a=false'],
    [bigint, 2n ** 64n, 'a=18446744073709551616'],
    [string, '', 'a='],
    [string, 'two\nlines', 'a=two\nlines'],
    [date, new Date(0), 'a=1970-01-01T00:00:00.000Z'],
    [lookup({ A: 'on' }), 'on', 'a=A'],
    [number.with({ decimal: ',' }), 1.234, 'a=1,234'],
    [pipe(json, { b: each(integer) }), { b: [] }, 'a={"b":[]}'],
    [each(integer), [1], 'a=1'],
    [each(integer), [1, 2], 'a=1&a=2'],
    [tuple([integer, string]), [1, 'x'], 'a=1&a=x'],
    [split(',', integer), [1, 2], 'a=1,2'],
    [split(',', integer), [], 'a='],
    [{ b: each(string) }, { b: ['x', 'y'] }, 'a[b]=x&a[b]=y'],
    [record(integer), { 7: 1 }, 'a[7]=1'],
    [record(integer), { b: 1 }, 'a[b]=1'],
    [each({ id: integer }), [{ id: 1 }, { id: 2 }], 'a[0][id]=1&a[1][id]=2'],
    [each(each(integer)), [[1, 2], [3]], 'a[0][0]=1&a[0][1]=2&a[1][0]=3'],
    [
      variant('type', { x: { type: constant('x'), n: integer } }),
      { type: 'x', n: 1 },
      'a[n]=1&a[type]=x',
    ],
  ])('case %# is written', (step, value, query) => {
    expect(write(step, value).split('&').sort()).toEqual(query.split('&').sort());
  });

  test.each([
    [optional(string), undefined],
    [optional(string), null],
    [nullable(string), null],
    [optional(nullable(integer)), null],
    [withDefault(string, null), null],
    [withDefault(integer, 1), null],
    [withDefault(integer, 1), undefined],
    [withDefault(each(string), []), []],
    [optional({ min: optional(number) }), { min: null }],
    [optional(record(string)), {}],
  ])('case %# is left out', (step, value) => {
    expect(write(step, value)).toBe('');
  });

  test('text that the mapper itself tidies or clears is sent as it is', () => {
    expect(write(string.with({ trim: true }), ' x')).toBe('a= x');
    expect(write(optional(email), '')).toBe('a=');
  });

  test.each([
    [each(string), [], '"a": an empty list sends nothing'],
    [optional(each(string)), [], '"a": an empty list sends nothing'],
    [optional({ b: each(string) }), { b: [] }, '"a.b": an empty list sends nothing'],
    [withDefault(each(string), ['x']), [], '"a": an empty list sends nothing'],
    [each(nullable(integer)), [1, null], '"a[1]": an item with no value'],
    [each({ b: optional(string) }), [{}, { b: 'x' }], '"a[0]": an item with no value'],
    [each(integer), Array(1001).fill(1), '"a": a list can have at most 1000 items'],
    [withDefault(nullable(integer), 5), null, '"a": the value would be read back as a different'],
    [record(withDefault(each(string), [])), { b: [] }, '"a": the value sends nothing'],
    [each(each(integer)), Array(501).fill([1, 2]), 'a query can have at most 1000 parameters'],
    [asIs, { b: { 0: 'x' } }, '"a.b": an object whose keys are numbers'],
    [asIs, 5, '"a": the value would be read back as a different'],
    [asIs, ['x'], '"a": the value would be read back as a different'],
    [either(integer, string), '5', '"a": the value would be read back as a different'],
    [number.strict, 5, '"a": cannot convert "5"'],
    [number, NaN, '"a": cannot convert "NaN"'],
    [integer.with({ min: 1 }), 0, '"a"'],
    [asIs, new Map(), '"a": the value has no text form'],
    [string, '\ud800', '"a": the text is not valid Unicode'],
    [record(string), { 'b]': 'x' }, 'a nested key cannot contain brackets'],
    [record(string), { '': 'x' }, 'this key cannot be sent'],
    [record(string), JSON.parse('{"__proto__":"x"}'), 'this key cannot be sent'],
    [split(',', string), ['x,y'], '"a[0]": the item must not contain the separator'],
    [file(), new Blob(['x']), '"a": a query cannot hold a file'],
  ])('case %# would not be read back, and throws', (step, value, message) => {
    expect(issuesOf(() => write(step, value))).toContain(message);
  });

  test('an undeclared key is refused where a route could read it as a nested one', () => {
    const toFilter = mapper({ price: optional(record(string)), rest: otherKeys(string) });
    const send = (key) => queryOf(toFilter, { rest: { [key]: 'x' } });

    expect(send('utm.source')).toBe('utm.source=x');
    for (const key of ['price[min]', 'price.min', 'ids[]'])
      expect(issuesOf(() => send(key))).toContain('could be read as a nested one');
  });

  test('a circular value is an issue', () => {
    const list = ['x'];
    list.push(list, list);

    expect(issuesOf(() => write(asIs, list))).toContain('nested past 64 levels');
  });

  test('a key with brackets is sent as it is, unless a nested key has the same name', () => {
    const template = { flat: ['["f[a]"]', string], nested: ['f.a?', string] };

    expect(queryOf(mapper(template), { flat: 'x' })).toBe('f[a]=x');
    expect(issuesOf(() => queryOf(mapper(template), { flat: 'x', nested: 'y' }))).toContain(
      'another key has this name',
    );
  });

  test('runs nothing that may need the server, and sends only what the mapper reads', () => {
    const server = vi.fn(() => true);
    const toFilter = checkFields(
      mapper(
        {
          q: pipe(string, check(server, 'never')),
          name: pipe(string, awaited(check(async () => server(), 'never'))),
          owner: codec(load(server), ({ id }) => id),
          tenant: fromContext(server),
          label: computed(server),
          rest: otherKeys(string),
        },
        { unknownKeys: server },
      ),
      ['q'],
      server,
      { message: 'never' },
    );
    const model = { q: 'x', name: 'y', owner: { id: 7 }, tenant: 1, label: 2, rest: { z: '1' } };

    expect(queryOf(toFilter, { ...model, secret: 's' })).toBe('z=1&q=x&name=y&owner=7');
    expect(server).not.toHaveBeenCalled();
  });

  test('a guarded field needs a context that allows it', () => {
    const toFilter = mapper({ all: visibleIf((_, user) => user?.isAdmin, boolean) });

    expect(queryOf(toFilter.withContext({ isAdmin: true }), { all: true })).toBe('all=true');
    expect(issuesOf(() => queryOf(toFilter, { all: true }))).toContain('"all"');
  });

  test('throws a TypeError for a mapper that has no query', () => {
    expect(() => write((value) => value, 1)).toThrow('Cannot reverse "a"');
    expect(() => toSearchParams(mapper(each(string)), ['x'])).toThrow('must read an object');
  });
});

describe('toFormData', () => {
  const toUpload = mapper({
    title: string,
    scan: file({ maxSize: 3 }),
    extras: optional(each(file())),
  });
  const scan = new File(['abc'], 'scan.png', { type: 'image/png' });

  test('appends a File, a Blob or an upload beside the text', async () => {
    const extras = [new Blob(['de']), toUpload({ title: '', scan }).scan];
    const form = toFormData(toUpload, { title: 'a\r\nb', scan, extras });

    expect([...form.keys()]).toEqual(['title', 'scan', 'extras', 'extras']);
    expect(form.get('title')).toBe('a\r\nb');
    expect(form.get('scan')).toMatchObject({ name: 'scan.png', type: 'image/png' });
    expect(await Promise.all(form.getAll('extras').map((part) => part.text()))).toEqual([
      'de',
      'abc',
    ]);
  });

  test.each([
    [toUpload, { title: 'a\nb', scan }, '"title": a multipart form changes each line break'],
    [toUpload, { title: 'a', scan: new Blob(['abcd']) }, '"scan": must be at most 3 bytes'],
    [mapper(record(string)), { 'a"': 'x' }, 'must be printable ASCII, without double quotes'],
    [mapper({ a: tuple([string, file()]) }), { a: ['x', scan] }, 'both text and files'],
    [mapper(record(string)), { é: 'x' }, 'must be printable ASCII'],
  ])('case %# would not be read back, and throws', (map, model, message) => {
    expect(issuesOf(() => toFormData(map, model))).toContain(message);
  });
});
