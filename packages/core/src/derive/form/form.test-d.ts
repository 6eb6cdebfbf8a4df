import {
  awaited,
  computed,
  date,
  each,
  file,
  integer,
  mapper,
  optional,
  string,
  toFormData,
  toSearchParams,
  typed,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

test('toSearchParams accepts the model, with null for an absent value', () => {
  const toFilter = mapper({
    page: integer,
    tags: optional(each(string)),
    range: optional({ from: optional(date) }),
    label: computed(() => 'x'),
  });

  expectTypeOf(toSearchParams(toFilter, { page: 1 })).toEqualTypeOf<URLSearchParams>();
  toSearchParams(toFilter, { page: 1, tags: null, range: { from: null } });
  toSearchParams(toFilter, { page: 1, tags: ['a'] as const, range: { from: new Date() } });
  toSearchParams(toFilter, toFilter({}));
  // @ts-expect-error -- [strict only] page is required
  toSearchParams(toFilter, { page: null });
  // @ts-expect-error -- the model has no such key
  toSearchParams(toFilter, { page: 1, tag: ['a'] });
});

test('strict and async mappers are accepted', () => {
  toSearchParams(typed.strict<{ q: string }>().mapper({ q: string }), { q: 'x' });
  toSearchParams(mapper({ q: awaited(string) }), { q: 'x' });
  // @ts-expect-error -- q is text
  toSearchParams(mapper({ q: awaited(string) }), { q: 1 });
});

test('toFormData accepts a File or a Blob for a file', () => {
  const toUpload = mapper({ scan: file(), extras: optional(each(file())) });
  const form = toFormData(toUpload, { scan: new File([], 'a'), extras: [new Blob([])] });

  expectTypeOf(form).toEqualTypeOf<FormData>();
  // @ts-expect-error -- text is no file
  toFormData(toUpload, { scan: 'a.png' });
});
