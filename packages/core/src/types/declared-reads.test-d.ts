import { computed, mapper, string, typed, visibleIf, type Output } from '@remold/core';
import { describe, expectTypeOf, test } from 'vitest';

declare class Post {
  id: number;
  title: string;
  draft?: boolean;
  author: { id: number; email: string; password: string };
  editor: { id: number; name: string } | null;
  parent?: Post;
  tags: Set<{ id: number; name: string }>;
  notes: { text: string; by: string }[];
  flags: Record<string, boolean>;
  media: { kind: 'image'; width: number } | { kind: 'sound'; seconds: number };
  get hidden(): boolean;
}

const posts = typed.strict<Post>();

describe('with a source type', () => {
  test('a function receives the declared paths', () => {
    posts.visibleIf(
      (post) => {
        expectTypeOf(post).toEqualTypeOf<{
          readonly hidden: boolean;
          draft?: boolean;
          author: { id: number; email: string };
          editor: { id: number } | null;
          parent?: { title: string };
        }>();
        return true;
      },
      string,
      { reads: ['hidden', 'draft', 'author.id', 'author.email', 'editor.id', 'parent?.title'] },
    );
    // [strict only] otherwise the missing width is never
    posts.computed(
      (_, post) =>
        expectTypeOf(post).toEqualTypeOf<{
          author: Post['author'];
          tags: { name: string }[];
          notes: { text: string }[];
          flags: { pinned: boolean };
          media: { width: number } | { width?: undefined };
        }>(),
      {
        reads: [
          'author',
          'author.id',
          'tags[*].name',
          'notes[-1].text',
          'flags.pinned',
          'media.width',
        ],
      },
    );
  });

  test('the rules keep their types in a strict mapper, which needs no context', () => {
    const toPost = posts.mapper({
      title: posts.visibleIf((post) => post.tags.length > 0, string, { reads: ['tags[*].id'] }),
      ...posts.visibleIf.all((post) => !post.hidden, { id: string }, { reads: ['hidden'] }),
      notes: posts.computed((_, post) => post.notes.length, {
        reads: ['notes.length'],
        default: null,
      }),
      next: posts.computed((_, post) => post.id + 1, { reads: ['id'], as: string }),
      by: [
        'author',
        { email: posts.at('author').visibleIf((by) => by.id > 0, string, { reads: ['id'] }) },
      ],
    });
    expectTypeOf(toPost(new Post())).toEqualTypeOf<{
      title?: string;
      id?: string;
      notes: number | null;
      next: string;
      by: { email?: string };
    }>();
  });

  test('the context keeps its type, and is needed', () => {
    const { mapper, visibleIf } = posts.context<{ id: number }>();
    const title = visibleIf((post, viewer) => post.id === viewer.id, string, { reads: ['id'] });
    mapper({ title });
    // @ts-expect-error this mapper declares no context
    posts.mapper({ title });
  });

  test('nothing else can be read', () => {
    // @ts-expect-error draft is not declared
    posts.visibleIf((post) => !post.draft, string, { reads: ['hidden'] });
    // @ts-expect-error author.email is not declared
    posts.visibleIf.all((post) => !post.author.email, { id: string }, { reads: ['author.id'] });
    // @ts-expect-error nothing is declared
    typed<Post>().computed((_, post) => post.id, { reads: [] });
    // @ts-expect-error the annotation asks for the whole post
    posts.visibleIf((post: Post) => !post.hidden, string, { reads: ['hidden'] });
    // @ts-expect-error id is a number
    posts.visibleIf((post: { id: string }) => !post.id, string, { reads: ['id'] });
  });

  test('a wrong path does not compile', () => {
    // @ts-expect-error no such key
    posts.visibleIf(() => true, string, { reads: ['id', 'author.emial'] });
    // @ts-expect-error no such key
    posts.computed(() => 1, { reads: ['notes[*].txt'] });
    // @ts-expect-error the whole source is no part of it
    posts.computed(() => 1, { reads: ['.'] });
    // @ts-expect-error the paths are not known
    posts.computed(() => 1, { reads: ['id'] as string[] });
  });

  test('a guard of the row does not fit a nested object that has the same key', () => {
    const email = posts.visibleIf((post) => post.id > 0, string, { reads: ['id'] });
    // @ts-expect-error it would read the id of the author
    posts.mapper({ by: ['author', { email }] });
  });
});

describe('without a source type', () => {
  test('the parameter has the declared keys', () => {
    computed(
      (_, row) =>
        expectTypeOf(row).toEqualTypeOf<{ a: unknown; b: { c: unknown }; d: { e: unknown }[] }>(),
      { reads: ['a', 'b.c', 'd[*].e'] },
    );
    // @ts-expect-error draft is not declared
    visibleIf((row) => !row.draft, string, { reads: ['hidden'] });
  });

  test('an annotation gives them types', () => {
    const isOpen = (row: { draft?: boolean; editor: { id: number } | null }) => !row.draft;
    const toPost = mapper({
      title: visibleIf(isOpen, string, { reads: ['draft', 'editor.id', 'id'] }),
      next: computed((_, row: { id: number }) => row.id + 1, { reads: ['id'] }),
    });
    expectTypeOf<Output<typeof toPost>>().toEqualTypeOf<{ title?: string; next: number }>();
  });

  test('an annotation cannot ask for more', () => {
    // @ts-expect-error draft would always be undefined
    visibleIf((row: { id: number; draft?: boolean }) => !row.draft, string, { reads: ['id'] });
    const isSigned = (row: Pick<Post, 'author'>) => !row.author.email;
    // @ts-expect-error author.email is not declared
    visibleIf.all(isSigned, { id: string }, { reads: ['author.id'] });
    // @ts-expect-error notes[*].by is not declared
    computed((_, row: Pick<Post, 'notes'>) => row.notes, { reads: ['notes[*].text'] });
  });

  test('a strict mapper holds the keys against its source', () => {
    posts.mapper({ title: visibleIf((row) => !row.hidden, string, { reads: ['hidden'] }) });
    // @ts-expect-error a post has no such key
    posts.mapper({ title: visibleIf((row) => !row.hiden, string, { reads: ['hiden'] }) });
  });
});
