import { expect, test } from 'vitest';
import { project } from '../test/remold';

const YAML = '# Für alle\r\n\r\nname: [größe, string]\r\n';
const CODE =
  "import { mapper, string } from '@remold/core';\nexport const toThing = mapper({ name: ['größe', string] });";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const map = (reference, content) =>
  project(content === undefined ? {} : { [reference.split('#')[0]]: content }).remold(
    ['map', reference],
    '{"größe":1}',
  );

test.each([
  ['thing.json', '{"name":["größe","string"]}'],
  ['thing.JSON', '\ufeff{"name":["größe","string"]}'],
  ['thing.json', '{"remold":2,"template":{"name":["größe","$string"]}}'],
  ['thing.yaml', YAML],
  ['thing.yml', utf16(YAML)],
  ['thing.yml', utf16(YAML).swap16()],
  ['thing.mjs#toThing', CODE],
  ['thing.ts#toThing', `enum Unused { A }\n${CODE}`],
  ['thing.ts', 'export default (raw: { größe: number }) => ({ name: String(raw.größe) });'],
])('loads %s (%#)', (reference, content) => {
  const { status, stdout, stderr } = map(reference, content);
  expect([status, stderr, JSON.parse(stdout)]).toEqual([
    0,
    expect.not.stringContaining('remold:'),
    { name: '1' },
  ]);
});

test.each([
  ['thing.txt', '', 'is no mapper'],
  ['thing.json', undefined, 'cannot read thing.json: no such file'],
  ['thing.ts#toThing', undefined, 'cannot read thing.ts: no such file'],
  ['thing.json', '{\n"name": "a",\n}', /thing.json is not valid JSON.* line 3/],
  ['thing.yaml', 'a: b\n  c: [', /thing.yaml is not valid YAML.* line \d/],
  ['thing.yaml', Buffer.from(YAML, 'latin1'), /thing.yaml.*UTF-8/],
  [
    'thing.json',
    '{"name":["a","strng"]}',
    'thing.json: Invalid template at "name": there is no step "strng"',
  ],
  ['thing.yaml', 'remold: 3', 'the file has format 3, which needs a later remold'],
  ['thing.ts#toOther', CODE, 'has no export "toOther"; it has #toThing'],
  ['thing.ts#broken', 'throw new Error("on load");', 'cannot load thing.ts: on load'],
])('cannot run with %s (%#), and says why', (reference, content, cause) => {
  const { status, stdout, stderr } = map(reference, content);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^ +at /m);
});

test('map, audit and check follow the options and keywords of a format 2 file', () => {
  const { remold } = project({
    'pet.yaml': [
      'remold: 2',
      'options: { sourceCase: snake }',
      'template:',
      '  type: { $constant: pet }',
      '  petName: { $string: { trim: true, min: 2 } }',
    ].join('\n'),
    'spec.json': {
      openapi: '3.1.0',
      info: { title: 'Pets', version: '1' },
      components: {
        schemas: {
          Pet: {
            type: 'object',
            required: ['pet_name'],
            properties: { pet_name: { type: 'string' } },
          },
        },
      },
    },
  });
  const [good, short] = ['{"pet_name":" Rex "}', '{"pet_name":" R "}'];

  expect(JSON.parse(remold(['map', 'pet.yaml'], good).stdout)).toEqual({
    type: 'pet',
    petName: 'Rex',
  });
  expect(remold(['audit', 'pet.yaml', '-'], good).status).toBe(0);
  expect(remold(['audit', 'pet.yaml', '-'], short)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^invalid_value +pet_name/m),
  });
  expect(remold(['check', 'pet.yaml', '--spec', 'spec.json', '--schema', 'Pet']).status).toBe(0);
});

test.each(['map', 'audit', 'generate', 'check'])(
  '%s has examples in its help, and status 2 for a wrong call',
  (command) => {
    const { remold } = project();
    expect(remold([command, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`  remold ${command} `),
    });
    expect(remold([command]).status).toBe(2);
  },
);
