import type { AnyStep } from '@remold/core';
import { cursorOf } from '../list/cursor';
import { isPage } from '../list/page-of';
import type { ListQuery, Page } from '../list/query';
import { after } from './after';
import type { Condition, OrderTerm } from './condition';
import { checkedCursor, cursorValue } from './cursor-values';
import { conditionOf } from './filter';
import { totalOrder } from './order';
import { QueryError } from './query-error';
import type { ColumnType, PageColumn, Table } from './table';

/** The largest offset that every ORM and driver passes on unchanged. */
const MAX_OFFSET = 2 ** 31 - 1;

const DATE: ColumnType = { kind: 'date' };

interface Fetched<Row, Column> {
  readonly total?: number | undefined;
  /** The exact value of an order term's column: a timestamp's includes its microseconds. */
  readonly valueAt: (row: Row, column: Column, termIndex: number) => unknown;
}

/** The query for one page, in no ORM's terms. */
export interface PagePlan<Column> {
  /** The mapper to select by, and where the rows are in its source. */
  readonly mapper: AnyStep;
  readonly at: 'items' | undefined;
  readonly filters: readonly Condition<Column>[];
  readonly after: Condition<Column> | undefined;
  readonly order: readonly OrderTerm<Column>[];
  /** With cursors this includes one extra row, which shows whether there is a next page. */
  readonly limit: number;
  readonly offset: number;
  /** Whether the page needs the number of rows that match the filters. */
  readonly isCounted: boolean;
  toPage<Row>(rows: readonly Row[], fetched: Fetched<Row, Column>): Page<Row>;
}

function checkQuery(query: ListQuery): void {
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  const hasPaging = query?.paging === 'offset' ? isCount(query.page) : query?.paging === 'cursor';
  if (!hasPaging || !isCount(query.size))
    throw new TypeError('findPage needs the result of a listQuery mapper, not the raw query');
}

/** Throws a `QueryError` for a client's mistake, and a `TypeError` for the application's. */
export function planPage<Column extends PageColumn>(
  table: Table<Column>,
  mapper: AnyStep,
  query: ListQuery,
): PagePlan<Column> {
  checkQuery(query);
  const { size } = query;
  const order = totalOrder(table, query);
  const filters = query.filters.map((filter) => conditionOf(table, filter));
  const common = { mapper, at: isPage(mapper) ? ('items' as const) : undefined, filters, order };

  if (query.paging === 'offset') {
    const lastPage = Math.floor(MAX_OFFSET / size) + 1;
    if (query.page > lastPage) throw new QueryError(['page'], `Expected at most ${lastPage}`);
    return {
      ...common,
      after: undefined,
      limit: size,
      offset: (query.page - 1) * size,
      isCounted: true,
      toPage: (rows, { total }) => ({ items: [...rows], total: total! }),
    };
  }
  return {
    ...common,
    after: query.after && after(order, checkedCursor(order, query.after)),
    limit: size + 1,
    offset: 0,
    isCounted: false,
    toPage(rows, { valueAt }) {
      const items = rows.slice(0, size);
      if (rows.length <= size) return { items, nextCursor: null };
      const values = order.map(({ column }, index) => {
        // A text column may hold a time that `dateOnly` hides, which must not reach the cursor.
        const type = query.sort[index]?.type === 'dateOnly' ? DATE : column.type;
        return cursorValue({ ...column, type }, valueAt(items[size - 1]!, column, index));
      });
      return { items, nextCursor: cursorOf(query, values) };
    },
  };
}
