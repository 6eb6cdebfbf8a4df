import { expect, test } from 'vitest';
import { project } from '../test/remold';

const LONG = '0.12345678901234567890123';
const ROUNDED = Number(LONG);

function map(template, input) {
  const source = `import * as r from '@remold/core'; export default r.mapper(${template});`;
  return project({ 'm.mjs': source }).remold(['map', 'm.mjs'], input);
}

test('a bare path, string and decimal keep every digit, in both engines', () => {
  const numbers = [
    [LONG, LONG],
    ['-12345678901234567890.50', '-12345678901234567890.50'],
    ['1.00000000000000000001E+5', '100000.000000000000001'],
    ['9007199254740993e0', '9007199254740993'],
    ['1e400', `1${'0'.repeat(400)}`],
    ['1e-400', `0.${'0'.repeat(399)}1`],
    ['1.5e+21', '1500000000000000000000'],
  ];
  const lines = (write) => numbers.map(write).join('').repeat(30);
  expect(
    map(
      `{ n: 'n', s: ['n', r.string], d: ['n', r.optional(r.decimal)], all: '.' }`,
      lines(([n]) => `{"n":${n}}\n`),
    ),
  ).toEqual({
    status: 0,
    stdout: lines(([n, plain]) => `{"n":${n},"s":"${n}","d":"${plain}","all":{"n":${n}}}\n`),
    stderr: '',
  });
});

test('digits are kept in lists and branches, and beside text that looks like a number', () => {
  const template = `{ a: ['a', r.each(r.either(r.boolean, r.decimal))], t: 't' }`;
  expect(map(template, `{"a":[${LONG},1.50],"t":"x, ${LONG}]"}`).stdout).toBe(
    `{"a":["${LONG}","1.5"],"t":"x, ${LONG}]"}\n`,
  );
});

test('other steps and all functions get a JavaScript number, and one line says so', () => {
  const template = `{
    number: ['n', r.number.strict],
    integer: ['one', r.integer],
    call: ['.', ({ n }) => typeof n],
    checked: ['n', r.check((n) => typeof n === 'number', 'no')],
    shown: r.visibleIf(({ n }) => typeof n === 'number', 'one'),
    computed: r.computed((model, source) => typeof model.checked + typeof source.n),
    when: ['.', r.when('n', (n) => typeof n === 'number', () => 'yes', () => 'no')],
    instance: ['.', r.mapper({ n: 'n' }, { into: class {} })],
  }`;
  const one = '1.00000000000000000001';
  const result = `{"number":${ROUNDED},"integer":1,"call":"number","checked":${LONG},"shown":${one},"computed":"numbernumber","when":"yes","instance":{"n":${ROUNDED}}}\n`;
  expect(map(template, `{"n":${LONG},"one":${one}}\n`.repeat(150))).toEqual({
    status: 0,
    stdout: result.repeat(150),
    stderr: expect.stringMatching(
      new RegExp(`^line 1: ${LONG} was rounded to ${ROUNDED} .* 149 more records.*\\n$`),
    ),
  });
});

test.each([`['n', r.string.strict]`, `['n', { b: 'b?' }]`])('%s refuses a long number', (rule) => {
  expect(map(`{ a: ${rule} }`, `{"n":${LONG}}`)).toMatchObject({ status: 1, stdout: '' });
});

test('an async mapper keeps them too, and loads by a JavaScript number', () => {
  const template = `{ n: 'n', key: ['n', r.load(async (keys) => new Map(keys.map((key) => [key, typeof key])))] }`;
  expect(map(template, `{"n":${LONG}}\n{"n":1}\n`).stdout).toBe(
    `{"n":${LONG},"key":"number"}\n{"n":1,"key":"number"}\n`,
  );
});
