export { cursorOf } from './list/cursor';
export { listQuery, type ListQueryOptions } from './list/list-query';
export { pageOf } from './list/page-of';
export type {
  CursorPage,
  CursorQuery,
  CursorValue,
  ListField,
  ListFilter,
  ListQuery,
  ListSort,
  ListValue,
  OffsetPage,
  OffsetQuery,
  Page,
} from './list/query';
