import { expect, test } from 'vitest';
import { createEditor } from './test/editor';

const editor = createEditor("import { mapper, string } from '@remold/core';\n");

test('an editor suggests options, keys and keywords, and names a misspelt one', () => {
  const within = (options: string) => editor.completions(`mapper({ id: string }, ${options})`);
  expect(within('{ § }')).toEqual(expect.arrayContaining(['docs', 'sourceCase']));
  expect(within('{ docs: { § } }')).toEqual(['id']);
  expect(within('{ docs: { id: { § } } }')).toContain('example');

  editor.open("mapper({ id: string }, { docs: { di: 'x' } })");
  expect(editor.errors()[0]!.message).toContain('the template has no key di');
}, 60_000);
