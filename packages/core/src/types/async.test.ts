import { expect, it } from 'vitest';
import { createEditor } from './test/editor';

const editor = createEditor(`
import { awaited, each, integer, load, mapper, string, typed } from '@remold/core';
const likes = load(async (ids: number[]) => new Map(ids.map((id) => [id, 1])));
const toPost = mapper({ likes: ['id', likes, integer] });
`);

function errorsOf(code) {
  editor.open(code);
  return editor.errors().map(({ message }) => message);
}

it.each([
  'toPost({})',
  'toPost.safe({})',
  'toPost.many([])',
  'toPost.batch([])',
  `typed.strict<{ id: number }>().context<Date>().mapper({ id: likes })({ id: 1 })`,
])('%s is refused with the cure', (call) => {
  expect(errorsOf(call)).toEqual([expect.stringContaining('.async')]);
});

it('a list with no key is refused with the cure', () => {
  expect(errorsOf('load(async (ids: number[]) => ids)')).toEqual([
    expect.stringContaining('set by or groupBy'),
  ]);
});

it('a loader gets the registered context, and its mapper then needs one', () => {
  const errors = errorsOf(`
    declare module '@remold/core' { interface Register { context: { id: number } } }
    const own = load((ids: number[], viewer) => new Map(ids.map((id) => [id, id === viewer.id])));
    const row = { id: 1 };
    typed.strict<{ id: number }>().mapper({ id: likes }).async(row);
    typed.strict<{ id: number }>().mapper({ id: own }).async(row);`);
  expect(errors).toEqual([expect.stringContaining('this mapper needs a context')]);
});

it('declarations have only public names', () => {
  const errors = errorsOf(`
    export const steps = [likes, awaited(each(async (key: string) => key)), load, awaited] as const;
    export const toPage = mapper({ posts: each(toPost), title: awaited(string) });
    export const { many, async: later } = toPage;
    export const needy = typed.strict<{ id: number }>().context<Date>().mapper({ id: likes });`);
  expect(errors).toEqual([]);
  const { outputFiles, diagnostics } = editor.declarations();
  expect(diagnostics).toEqual([]);
  expect(outputFiles[0]!.text.match(/import\("\.[^"]*"\)\.\w+|\bany\b/g)).toBeNull();
});
