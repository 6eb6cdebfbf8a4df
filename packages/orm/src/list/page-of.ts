import {
  each,
  integer,
  mapper,
  nullable,
  optional,
  string,
  type AnyStep,
  type Input,
  type Mapper,
  type MapperOptions,
  type Output,
} from '@remold/core';
import { fieldOrigins, type MapperLike, type Unknown } from '@remold/core/adapter';
import { checkOptions, type Paging } from './options';
import type { CursorPage, OffsetPage } from './query';

/** A key of the mapper's options, which its narrowed and bound copies keep. Two builds share it. */
const PAGE = Symbol.for('remold.page');

interface Envelopes<Item> {
  cursor: CursorPage<Item>;
  offset: OffsetPage<Item>;
  either: { items: Item[]; nextCursor?: string | null; total?: number };
}

type Rows<Row> = { readonly items: readonly Row[] };

interface Sources<Row> {
  cursor: Rows<Row> & { readonly nextCursor: string | null };
  offset: Rows<Row> & { readonly total: number };
  either: Sources<Row>[Paging];
}

type PageMapper<Item, Kind extends Paging | 'either'> = MapperLike<
  Item,
  Envelopes<Output<Item>>[Kind],
  Unknown extends Input<Item> ? unknown : Sources<Input<Item>>[Kind]
>;

function envelopeFor(paging: Paging | undefined): { suffix: string; rules: object } {
  const nextCursor = nullable(string);
  const total = integer.with({ min: 0 });
  if (paging === 'cursor') return { suffix: 'CursorPage', rules: { nextCursor } };
  if (paging === 'offset') return { suffix: 'OffsetPage', rules: { total } };
  return { suffix: 'Page', rules: { nextCursor: optional(nextCursor), total: optional(total) } };
}

/**
 * Returns the mapper of a page: `{ items, nextCursor }`, or `{ items, total }` for paging by offset.
 * With `paging` it serves one kind, whose key is then required in types and schemas.
 *
 * @example
 * pageOf(toPost)({ items: rows, nextCursor: null });
 */
export function pageOf<Item extends AnyStep>(item: Item): NoInfer<PageMapper<Item, 'either'>>;
export function pageOf<Item extends AnyStep, Kind extends Paging>(
  item: Item,
  options: { readonly paging: Kind },
): NoInfer<PageMapper<Item, Kind>>;
export function pageOf(item: AnyStep, options: { readonly paging?: Paging } = {}): unknown {
  checkOptions('pageOf', options, ['paging']);
  const { suffix, rules } = envelopeFor(options.paging);
  const { name } = fieldOrigins(item);
  const marked = { [PAGE]: true, ...(name && { name: name + suffix }) } as MapperOptions;
  return mapper({ items: each(item), ...rules }, marked) as Mapper<unknown>;
}

/** Whether a mapper is from `pageOf`, perhaps narrowed, extended or bound to a context. */
export function isPage(step: AnyStep): boolean {
  return PAGE in (fieldOrigins(step).template?.options ?? {});
}
