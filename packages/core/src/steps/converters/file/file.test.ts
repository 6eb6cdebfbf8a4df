import {
  applyPatch,
  each,
  either,
  file,
  mapper,
  narrow,
  optional,
  partial,
  reverse,
  string,
  toFormData,
} from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { audit, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { describe, expect, test } from 'vitest';

const png = new File(['pixels'], 'scan.png', { type: 'image/png' });
const inMulter = {
  fieldname: 'scan',
  originalname: 'scan.png',
  mimetype: 'image/png',
  size: 6,
  buffer: Buffer.from('pixels'),
};
const facts = { name: 'scan.png', type: 'image/png', size: 6 };
const toUpload = mapper({
  title: string,
  scan: file({ maxSize: 6, types: ['image/*', 'Application/PDF'] }),
  extras: optional(each(file())),
});
const issuesFor = (scan) => toUpload.safe({ title: 'a', scan }).error?.issues ?? [];

test.each([png, inMulter])('reads %o, and reads its own result again', async (original) => {
  const { scan } = toUpload(toUpload({ title: 'a', scan: original }));
  const { bytes } = scan;

  expect(scan).toMatchObject(facts);
  expect(scan.original).toBe(original);
  expect(Buffer.from(await bytes()).toString()).toBe('pixels');
});

test('a Blob gets the name and the type that a form would send', () => {
  expect(file()(new Blob([]))).toMatchObject({ name: 'blob', type: 'application/octet-stream' });
});

test.each([
  ['image/svg+xml', true],
  ['application/pdf; version=1.7', true],
  ['APPLICATION/pdf', true],
  ['application/pdfx', false],
  ['imagery/png', false],
  ['text/html; a=image/png', false],
  ['', false],
])('the type %j is accepted: %s', (mimetype, isAccepted) => {
  expect(issuesFor({ ...inMulter, mimetype })).toMatchObject(
    isAccepted ? [] : [{ reason: 'file_type', params: { types: ['image/*', 'application/pdf'] } }],
  );
});

test('the size is that of the content', () => {
  expect(issuesFor({ ...inMulter, buffer: Buffer.alloc(7) })).toMatchObject([
    { code: 'invalid_value', reason: 'file_size', params: { maxSize: 6 }, path: ['scan'] },
  ]);
});

test('an empty input is missing, and an empty file is a file', () => {
  for (const empty of ['', new File([], '')]) {
    expect(issuesFor(empty)).toMatchObject([{ code: 'missing' }]);
  }
  expect(mapper({ scan: optional(file()) })({ scan: '' })).toEqual({});
  expect(file()(new File([], 'empty.txt')).size).toBe(0);
});

test('in a FormData, an empty input is absent and a lone file is a list', () => {
  const form = new FormData();
  form.append('title', 'a');
  form.append('scan', png);
  form.append('extras', new File([], ''));
  expect(requestMapper(toUpload)(form).value).toEqual({ title: 'a', scan: file()(png) });

  form.append('extras', png);
  expect(requestMapper(toUpload)(form).value.extras).toMatchObject([facts]);
});

test.each([
  'scan.png',
  JSON.parse(JSON.stringify(inMulter)),
  { ...inMulter, buffer: undefined, path: '/uploads/1', destination: '/uploads' },
  { ...facts, bytes: 'pixels', original: {} },
  { ...facts, constructor: { name: 'File' }, 'Symbol(Symbol.toStringTag)': 'File' },
  [png],
])('%j is not a file', (value) => {
  expect(issuesFor(value)).toMatchObject([{ code: 'invalid_type', params: { expected: 'file' } }]);
});

test.each([
  [{ maxSize: '2mb' }, 'maxSize must be a number of bytes'],
  [{ maxSize: NaN }, 'maxSize must be a number of bytes'],
  [{ types: ['.png'] }, 'types must be a list of media types'],
  [{ types: 'image/png' }, 'types must be a list of media types'],
  [{ types: [] }, 'types must be a list of media types'],
  [{ max: 5 }, 'there is no option "max"'],
])('the options %j are refused', (options, message) => {
  expect(() => file(options)).toThrow(`file: ${message}`);
});

test('JSON holds neither the content nor the original', () => {
  const source = { title: 'a', scan: inMulter };
  const text = JSON.stringify({ title: 'a', scan: facts });

  expect(JSON.stringify(toUpload(source))).toBe(text);
  expect(stringifier(toUpload)(source)).toBe(text);
});

test('a patch replaces a file whole, and narrow keeps it whole', () => {
  const patch = partial(toUpload)({ scan: png });
  const stored = toUpload({ title: 'a', scan: inMulter });

  expect(partial(toUpload)({})).toEqual({});
  expect(partial(toUpload).safe({ scan: 'text' }).ok).toBe(false);
  expect(applyPatch(stored, patch).scan).toBe(patch.scan);
  expect(narrow(toUpload, { fields: ['scan'] })({ scan: png })).toEqual({
    scan: { ...facts, bytes: expect.any(Function), original: png },
  });
});

describe('reverse', () => {
  const back = (scan) => reverse(toUpload)({ title: 'a', scan }).scan;

  test("returns a browser's File, whether the model holds it bare or mapped", () => {
    expect(back(png)).toBe(png);
    expect(back(file()(png))).toBe(png);
  });

  test.each([png, inMulter])('makes a File of %o under a new name', async (original) => {
    const sent = back({ ...file()(original), name: 'new.png' });

    expect(sent).toBeInstanceOf(File);
    expect([sent.name, sent.type, await sent.text()]).toEqual(['new.png', 'image/png', 'pixels']);
  });

  test('an empty input is not sent', () => {
    const scan = new File([], '');

    expect([...toFormData(mapper({ scan: optional(file()) }), { scan })]).toEqual([]);
    expect(reverse(mapper({ scan: file() }))({ scan })).toEqual({});
  });

  test('refuses what is not a file, or not in memory', () => {
    expect(() => back('scan.png')).toThrow('at "scan": cannot convert "scan.png" to a file');
    expect(() => back({ ...facts, bytes: async () => inMulter.buffer })).toThrow('not in memory');
  });

  test('tells a file from text in a union', () => {
    const toSource = reverse(mapper({ scan: either(file(), string) }));

    expect(toSource({ scan: file()(png) }).scan).toBe(png);
    expect(toSource({ scan: 'a' }).scan).toBe('a');
  });
});

test('JSON Schema has a binary input, and the JSON form as output', () => {
  const toScan = mapper({ scan: file({ types: ['image/png'] }) });

  expect(toJsonSchema(toScan, { io: 'input' }).properties).toEqual({
    scan: { type: 'string', format: 'binary', contentMediaType: 'image/png' },
  });
  expect(toJsonSchema(toScan, { io: 'output' }).properties.scan.required).toEqual(
    Object.keys(facts),
  );
});

test.each([png, inMulter])('audit counts %o as one value that is read', (scan) => {
  expect(audit(toUpload, [{ title: 'a', scan, extras: [scan] }])).toEqual(
    audit(mapper({ title: string }), [{ title: 'a' }]),
  );
});
