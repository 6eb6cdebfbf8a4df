import { describe, expect, it } from 'vitest';
import { mapper, string } from '@remold/core';
import { createEditor } from './test/editor';

// What a user sees of the types: messages, completions, hovers and emitted declarations.

const PRELUDE = `
import { typed, mapper as untyped, date, each, integer, nullable, oneOf, optional, partial, pipe, reverse, string, variant, visibleIf, withDefault } from '@remold/core';
interface Row { id: number; user: { email: string; name: string }; bio?: string; items: { sku: string }[]; parent?: Row }
interface Model { id: string; bio?: string; stats: { count: number } }
const { mapper, field } = typed<Row>();
const rows = typed.strict<Row>();
const forModel = typed<Row, Model>().mapper;
`;

const { open, errors, completions, hover, declarations } = createEditor(PRELUDE);

describe('a mistake is reported at its place, and names the key', () => {
  it.each([
    [`mapper({ id: 'id', §a: 'user.emial' })`, `Did you mean '"user.email"'?`],
    [`mapper({ a: [§'usr.email', string] })`, `Did you mean '"user.email"'?`],
    [`mapper({ a: { §b: 'parent?.parent.idd' } })`, `Did you mean '"parent?.parent.id"'?`],
    [`mapper({ §a: field('user.nme', string) })`, `Did you mean '"user.name"'?`],
    [
      `mapper({ a: ['items', §each({ code: 'skew' })] })`,
      `'"skew"' is not assignable to type '"sku"'`,
    ],
    [`mapper({ §a: 'bio' })`, `'"bio"' is not assignable to type '"bio?"'`],
    [`mapper({ §bio: string })`, 'bio may be missing in the source'],
    [`mapper({ §userName: string }, { sourceCase: 'snake' })`, 'the source has no key user_name'],
    [`mapper({ §a: 'id.x' })`, 'id has no key x'],
    [`forModel(§{ id: string, stats: { count: 'id' } })`, `Property 'bio' is missing`],
    [`forModel({ id: string, bio: 'bio?', §stats: {} })`, `Property 'count' is missing`],
    [
      `forModel({ id: string, bio: 'bio?', stats: { count: 'id' }, §age: 'id' })`,
      'the target has no key age',
    ],
    [
      `forModel({ §id: integer, bio: 'bio?', stats: { count: 'id' } })`,
      'RuleMustGive<"id", string, number>',
    ],
    [
      `forModel({ id: string, bio: 'bio?', stats: { §count: 'user.name' } })`,
      'RuleMustGive<"count", number, string>',
    ],
  ])('%s', (code, message) => {
    const start = open(code);
    expect(errors()).toEqual([{ start, message: expect.stringContaining(message) }]);
  });
});

describe('paths autocomplete', () => {
  it.each([
    [`mapper({ a: '§' })`, ['bio', 'id', 'items', 'parent', 'user']],
    [`mapper({ a: 'user.§' })`, ['user.email', 'user.name']],
    [`mapper({ a: ['parent?.user.e§', string] })`, ['parent?.user.email', 'parent?.user.name']],
    [`mapper({ a: 'items[*].§' })`, ['items[*].sku']],
    [`mapper({ a: ['items', each({ code: '§' })] })`, ['sku']],
    [`mapper({ items: each({ code: ['s§', string] }) })`, ['sku']],
    [`mapper({ parent: optional({ code: 'user.§' }) })`, ['user.email', 'user.name']],
    [`mapper({ a: visibleIf(() => true, 'user.§') })`, ['user.email', 'user.name']],
    [`mapper({ a: rows.visibleIf(() => true, ['user.§', string]) })`, ['user.email', 'user.name']],
    [`mapper({ a: [['id', 'user.§'], () => 1] })`, ['user.email', 'user.name']],
    [`field(['id', 'user.§'])`, ['user.email', 'user.name']],
    [`rows.at('§')`, ['items', 'user']],
    [`field('user.§')`, ['user.email', 'user.name']],
  ])('%s', (code, paths) => {
    expect(completions(code)).toEqual(expect.arrayContaining(paths));
  });
});

describe('keys autocomplete', () => {
  it.each([
    [`mapper({ § })`, ['bio', 'id', 'items', 'parent', 'user']],
    [`rows.mapper({ id: string, § })`, ['bio', 'items', 'parent', 'user']],
    [`rows.mapper({ u: ['user', { § }] })`, ['email', 'name']],
    [`rows.mapper({ items: each({ § }) })`, ['sku']],
    [`forModel({ § })`, ['bio', 'id', 'stats']],
    [`typed<{ user_name: string }>().mapper({ § }, { sourceCase: 'snake' })`, ['userName']],
  ])('%s', (code, keys) => {
    expect(completions(code).sort()).toEqual(keys);
  });
});

it('shows a flat object in a hover, in template order', () => {
  const shown = hover(`
    const toModel = untyped({ a: string, b: optional(integer), c: { d: nullable(date) } }).compute({ e: () => true });
    const §model = toModel({});`);
  expect(shown).toBe(
    'const model: { a: string; b?: number | undefined; c: { d: Date | null; }; e: boolean; }',
  );
});

it('emits declarations for exported mappers of 60 fields, and for shared steps and templates', () => {
  const rules = [
    `['id', string]`,
    `'parent?.user.email'`,
    `['items', each({ code: 'sku' })]`,
    `{ at: ['bio?', nullable(date)] }`,
    `['user.name', withDefault(oneOf(['a', 'b']), 'a')]`,
  ];
  const template = Array.from({ length: 60 }, (_, index) => `field${index}: ${rules[index % 5]}`);
  open(`
    export const toTyped = mapper({ ${template} }).compute({ last: (model) => model.field59 });
    export const toUntyped = untyped({ ${template} });
    const toSmall = untyped({ a: ['x.y', date], b: { c: optional(string) }, d: ['list', each({ e: 'f' })] }).compute({ g: () => 1 });
    export const derived = [partial(toSmall), reverse(toSmall), partial(reverse(toSmall))] as const;
    export const step = variant('kind', { a: pipe(each(optional(string)), (list) => list.length) });
    export const shared = { secret: visibleIf(() => true, string), at: date.with({ zone: 'UTC' }) };`);
  const { outputFiles, diagnostics } = declarations();

  expect(errors()).toEqual([]);
  expect(diagnostics).toEqual([]);
  expect(outputFiles[0].text.match(/field59: "a" \| "b";/g)).toHaveLength(2);
  // A type that the entry point does not export could not be named from a published package.
  expect(new Set(outputFiles[0].text.match(/import\(".*?"\)/g))).toEqual(
    new Set(['import("@remold/core")']),
  );
});

it.each(['snake', 'camel', 'pascal', 'kebab', 'constant'])(
  'spells keys in %s case as the run time does',
  (sourceCase) => {
    const keys = [
      'userID',
      'addressLine1',
      'line2Text',
      'HTMLParser',
      'imageURLs',
      'URLsSeen',
      '_id',
      '__v',
      '$refName',
      'first name',
      'a_b',
      'x',
      '-1',
      'étéChaud',
    ];
    const template = Object.fromEntries(keys.map((key) => [key, string]));
    const spelt = mapper(template, { sourceCase })
      .safe({})
      .error.issues.map((issue) => issue.sourcePath[0]);
    const source = spelt.map((key) => `'${key}': string`);
    const rules = keys.map((key) => `'${key}': string`);

    open(`typed<{ ${source} }>().mapper({ ${rules} }, { sourceCase: '${sourceCase}' })`);
    expect(errors()).toEqual([]);
  },
);
