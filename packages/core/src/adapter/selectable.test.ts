import {
  each,
  either,
  integer,
  lazy,
  mapper,
  omit,
  onRequest,
  record,
  string,
  type Mapper,
} from '@remold/core';
import { selectableFields } from '@remold/core/adapter';
import { describe, expect, it } from 'vitest';

describe('selectableFields', () => {
  it('looks through lists, records and unions', () => {
    const toPost = mapper({
      id: integer,
      parts: onRequest(record(each(either({ a: string }, { b: onRequest(string) })))),
    });
    expect(selectableFields(toPost.many)).toEqual({
      fields: ['id', 'parts', 'parts.a', 'parts.b'],
      onRequest: ['parts', 'parts.b'],
    });
  });

  it('ends where a mapper recurs', () => {
    const toFolder: Mapper<unknown> = mapper({ name: string, folders: each(lazy(() => toFolder)) });
    expect(selectableFields(toFolder).fields).toEqual(['name', 'folders']);
  });

  it('leaves out a withheld field', () => {
    const toSized = mapper({ secret: string }).compute({ size: ({ secret }) => secret.length });
    expect(selectableFields(omit(toSized, ['secret'])).fields).toEqual(['size']);
  });
});
