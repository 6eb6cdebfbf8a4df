import {
  checkFields,
  computed,
  constant,
  extend,
  integer,
  mapper,
  optional,
  string,
  withDefault,
  type AnyStep,
  type Mapper,
  type Output,
} from '@remold/core';
import { fieldOrigins, type FieldOrigin } from '@remold/core/adapter';
import { annotate } from '@remold/core/contract';
import { columnNamed, shownColumns, type Column } from './column';
import { readCursor } from './cursor';
import { filterStep } from './filter';
import type { FieldName, SortText } from './names';
import { checkOptions, type Paging } from './options';
import type { CursorQuery, ListSort, OffsetQuery } from './query';
import { sortStep } from './sort';

export interface ListQueryOptions<
  Model,
  Filter extends string,
  Sort extends string,
  Kind extends Paging = Paging,
> {
  /** The names of the response that a client may filter by, such as `author.name`. */
  readonly filter?: readonly FieldName<Model, Filter>[];
  /** The names that a client may sort by. */
  readonly sort?: readonly FieldName<Model, Sort>[];
  /** The order when the client asks for none, with names from `sort`: `'-createdAt,title'`. */
  readonly defaultSort?: NoInfer<SortText<Sort>>;
  /** The largest `size` that a client may ask for. Defaults to 100. */
  readonly maxSize?: number;
  /** Defaults to `'cursor'`. With `'offset'`, the client sends `page` and receives a `total`. */
  readonly paging?: Kind;
}

interface Unchecked {
  readonly filter?: unknown;
  readonly sort?: unknown;
  readonly defaultSort?: string;
  readonly maxSize?: number;
  readonly paging?: Paging;
}

const DEFAULT_SIZE = 20;
const DEFAULT_MAX_SIZE = 100;
/** Every database and driver accepts an offset of 32 bits. */
const MAX_OFFSET = 2 ** 31 - 1;

function columnsFor(root: FieldOrigin, use: 'filter' | 'sort', names: unknown = []): Column[] {
  if (!Array.isArray(names) || !names.every((name) => typeof name === 'string'))
    throw new TypeError(`listQuery: ${use} must be a list of names`);
  return [...new Set(names)].map((name) => columnNamed(root, name, use));
}

interface WithCursorText {
  readonly sort: ListSort[];
  readonly after?: string;
}

function byCursor(base: Mapper<object>, root: FieldOrigin): Mapper<unknown> {
  const shown = Object.freeze(shownColumns(root));
  const valuesOf = ({ sort, after }: WithCursorText): unknown =>
    after ? readCursor(after, sort) : undefined;
  const withText = extend(base, {
    after: optional(annotate(string, { description: 'The nextCursor of the previous page.' })),
    shown: computed(() => shown, { needs: [], reads: [] }),
  }) as unknown as Mapper<WithCursorText>;
  return checkFields(withText, ['sort', 'after'], (query) => !query.after || !!valuesOf(query), {
    at: 'after',
    message: 'must be a nextCursor of this list, sent with the same sort',
    reason: 'cursor',
  }).compute({ after: valuesOf }, { needs: ['sort', 'after'] });
}

function byOffset(base: Mapper<object>, maxSize: number): Mapper<unknown> {
  const max = Math.ceil(MAX_OFFSET / maxSize);
  return extend(base, { page: withDefault(integer.with({ min: 1, max }), 1) });
}

/**
 * Returns the request mapper of a list route. A client filters, sorts and pages by the response's
 * names and values, and the result has the source's.
 *
 * @example
 * const postList = listQuery(toPost, {
 *   filter: ['state', 'author.name'],
 *   sort: ['createdAt', 'title'],
 *   defaultSort: '-createdAt',
 * });
 * // ?filter[state]=open&sort=-createdAt,title&size=20&after=CURSOR
 */
export function listQuery<
  Item extends AnyStep,
  const Filter extends string = never,
  const Sort extends string = never,
  Kind extends Paging = 'cursor',
>(
  item: Item,
  options?: ListQueryOptions<NoInfer<Output<Item>>, Filter, Sort, Kind>,
): NoInfer<Mapper<Kind extends 'offset' ? OffsetQuery : CursorQuery>>;
export function listQuery(item: AnyStep, options: Unchecked = {}): Mapper<unknown> {
  checkOptions('listQuery', options, ['filter', 'sort', 'defaultSort', 'maxSize', 'paging']);
  const { defaultSort, maxSize = DEFAULT_MAX_SIZE, paging = 'cursor' } = options;
  if (!Number.isSafeInteger(maxSize) || maxSize < 1)
    throw new TypeError('listQuery: maxSize must be a whole number, 1 or more');
  if (defaultSort !== undefined && typeof defaultSort !== 'string')
    throw new TypeError("listQuery: defaultSort must be text, as in '-createdAt,title'");

  const root = fieldOrigins(item);
  const base = mapper({
    paging: constant(paging),
    filters: [
      'filter',
      withDefault(filterStep(columnsFor(root, 'filter', options.filter)), () => []),
    ],
    sort: sortStep(columnsFor(root, 'sort', options.sort), defaultSort),
    size: withDefault(integer.with({ min: 1, max: maxSize }), Math.min(DEFAULT_SIZE, maxSize)),
  }) as Mapper<object>;
  return paging === 'offset' ? byOffset(base, maxSize) : byCursor(base, root);
}
