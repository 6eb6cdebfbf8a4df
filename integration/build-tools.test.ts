// Programs that declare no `needs` rely on the text of their functions, which build tools rewrite.
import { createRequire } from 'node:module';
import { transformSync as babel } from '@babel/core';
import { computed, mapper, narrow, visibleIf } from '@remold/core';
import { readsOf } from '@remold/core/contract';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import { minify_sync as terser } from 'terser';
import { describe, expect, test } from 'vitest';

const presetEnv = createRequire(import.meta.url).resolve('@babel/preset-env');
const withBabel = (targets) => (code) =>
  babel(code, { presets: [[presetEnv, { targets }]], sourceType: 'script', configFile: false })
    .code;
const withSwc = (target, minify) => (code) =>
  swc(code, {
    isModule: false,
    minify,
    jsc: { target, minify: { compress: minify, mangle: minify } },
  }).code;
const withTerser = (code) => terser(code, { toplevel: true, format: { ascii_only: true } }).code;

const TOOLS = {
  'no tool': (code) => code,
  esbuild: (code) => esbuild(code).code,
  'esbuild, minified for ES2017': (code) => esbuild(code, { minify: true, target: 'es2017' }).code,
  'esbuild, keeping names': (code) => esbuild(code, { minify: true, keepNames: true }).code,
  SWC: withSwc('es2022', false),
  'SWC, minified for ES5': withSwc('es5', true),
  Babel: withBabel({ node: '20' }),
  'Babel for ES5': withBabel({ ie: '11' }),
  terser: withTerser,
  'Babel and terser': (code) => withTerser(withBabel({ ie: '11' })(code)),
};

const CASES = [
  ["label: (item) => item.price + ' €'", ['price']],
  ['label: (item) => `${item.price} € for a ${`${item.name}`} 😀`', ['name', 'price']],
  ['label: (item) => item.größe', ['größe']],
  ['label: ({ größe, price: cost }) => größe * cost', ['price', 'größe']],
  ['label: (élément) => élément.price', ['price']],
  ['label(item) { return item.price / 2 / item.größe; }', ['price', 'größe']],
  ['label: (item) => item?.name?.length ?? 0', ['name']],
  ["label: (item) => item.name.replace(/['aetn]/g, 'a e t n r')", ['name']],
  ['label: (item) => item.tags.map((tag) => tag.name).concat([1].map((n) => n + 1))', ['tags']],
  ['label: (item) => item.tags.map((tag, index = 0, ...rest) => index + rest.length)', ['tags']],
  ['label: (item) => item.name + NOTE', ['name']],
  ['label: (item) => ({ e: item.price, t: 1, n: 2, a: 3, r: 4 })', ['price']],
  ["label: () => '€'", []],
];
const ALL = ['name', 'price', 'größe', 'tags'];
const row = { name: 'Pen', price: 3, größe: 2, tags: [{ name: 'new' }] };
const rules = Object.fromEntries(ALL.map((key) => [key, key]));

/** `selectFor` throws the message in `undeclared`. */
function columnsOf(map) {
  const { keys, undeclared } = readsOf(map);
  if (undeclared) throw new TypeError(undeclared);
  return [...keys.keys()];
}

function evaluate(member, build) {
  const program = `const NOTE = ' has no arguments'; report({ ${member} });`;
  let label;
  new Function('report', build(program))((given) => (label = given.label));
  return label;
}

describe.each(Object.entries(TOOLS))('after %s', (name, build) => {
  const narrowed = (member, options?) =>
    narrow(mapper({ ...rules, label: computed(evaluate(member, build), options) }), {
      fields: 'label',
    });

  test.each(CASES)('%s selects the same columns', (member, columns) => {
    const map = narrowed(member);
    expect(columnsOf(map)).toEqual(columns);
    const selected = Object.fromEntries(columns.map((key) => [key, row[key]]));
    expect(map(selected).label).toEqual(evaluate(member, TOOLS['no tool'])(row));
  });

  test.each([
    'label: (item) => JSON.stringify(item)',
    'label: ({ name, ...rest }) => rest.price',
    "label: (item) => item.tags.map(() => item[Math.random() < 2 ? 'price' : 'name'])",
  ])('%s selects all columns', (member) => {
    expect(columnsOf(narrowed(member))).toEqual(ALL);
  });

  test.each([
    'label: (item, row) => row.cost',
    'label: (item, row = {}) => row.cost',
    'label: (...all) => all[1].cost',
    'label: async (item, row = {}) => row.cost',
    'label() { return [1].map(() => arguments[1].cost); }',
  ])('%s is refused, since it reads the source', (member) => {
    expect(() => columnsOf(narrowed(member))).toThrow('may read anything');
  });

  test('a guard without parameters needs no declaration', () => {
    const guard = evaluate("label: () => '€' !== NOTE", build);
    expect(columnsOf(mapper({ name: visibleIf(guard, 'name') }))).toEqual(['name']);
  });

  test('a declaration holds for any function', () => {
    const options = { needs: ['price'], reads: [] };
    expect(columnsOf(narrowed('label: async (item) => item.price', options))).toEqual(['price']);
  });

  test.runIf(!/ES5|Babel and/.test(name))('an async function needs no declaration', () => {
    expect(columnsOf(narrowed('label: async (item) => item.price'))).toEqual(['price']);
  });
});
