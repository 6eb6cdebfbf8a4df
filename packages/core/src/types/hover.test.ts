import { expect, it } from 'vitest';
import { createEditor } from './test/editor';

const PRELUDE = `
import { typed, mapper, boolean, date, each, integer, nullable, oneOf, optional, pipe, string, type AnyStep, type Mapper } from '@remold/core';
interface Row { id: number; title: string; body: string | null; live: boolean; state: 'open' | 'shut'; note?: string; user: { login: string }; created: string; tags: { name: string }[] }
interface Post { id: string; title: string; body: string | null; live: boolean; state: 'open' | 'shut'; note?: string; author: string; createdAt: Date; tags: { name: string }[] }
`;
const TEMPLATE = `{ id: string, title: string, body: nullable(string), live: boolean, state: oneOf(['open', 'shut']), note: optional(string), author: ['user.login', string], createdAt: ['created', date], tags: each({ name: string }) }`;

const editor = createEditor(PRELUDE);

function hoverOver(expression) {
  const hover = editor.hover(`const §subject = ${expression};`);
  expect(editor.errors()).toEqual([]);
  return hover;
}

function declarationOf(code) {
  editor.open(code);
  expect(editor.errors()).toEqual([]);
  const { outputFiles, diagnostics } = editor.declarations();
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
  return outputFiles[0]!.text;
}

it.each(['mapper', 'typed<Row, Post>().mapper', 'typed.strict<Row, Post>().mapper'])(
  'a hover over a mapper from %s shows an outline of its template',
  (make) => {
    const hover = hoverOver(`${make}(${TEMPLATE})`);
    expect(hover).toContain('author: "user.login";');
    expect(hover).toContain('"~optional": "note";');
    expect(hover).not.toMatch(/readonly|Converter|Nullable|Outline</);
  },
);

it('a hover stays an outline after compute, and for a nested mapper', () => {
  const hover = hoverOver(
    `mapper({ user: mapper({ login: string }) }).compute({ size: ({ user }) => user.login.length })`,
  );
  expect(hover).toContain('"~same": "login";');
  expect(hover).not.toMatch(/Converter|Outline<|Omit</);
});

it.each([
  `export const toPost = mapper(${TEMPLATE}).compute({ title: () => 1 });`,
  `export const toPosts = mapper(each(${TEMPLATE}));`,
  `export const page = <Item,>(item: Mapper<Item>) => mapper({ items: each(item), total: integer });`,
  `export const page = <Item extends AnyStep>(item: Item) => mapper({ items: ['data', each(item)], first: item, last: ['last', item] })['~origin'];`,
  `export const named = <Value,>(read: (value: unknown) => Value) => mapper({ a: ['b', read], c: pipe(string, read) })['~origin'];`,
  `export const list = <Item extends AnyStep>(item: Item) => mapper(each(item))['~origin'];`,
])('the origin in a declaration has only public names: %s', (code) => {
  const declaration = declarationOf(code);
  expect(declaration.match(/import\("\.[^"]*"\)\.\w+|\bany\b/g)).toBeNull();
});
