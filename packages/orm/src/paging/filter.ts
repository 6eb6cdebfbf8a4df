import type { ListFilter, ListValue } from '../list/query';
import { columnValue, expectation } from './column-value';
import { combine, compare, isNull, type Comparison, type Condition, type Value } from './condition';
import { isComparable, mismatch } from './field-column';
import { QueryError } from './query-error';
import type { PageColumn, Table } from './table';

const LAST_MILLISECOND = Date.UTC(9999, 11, 31, 23, 59, 59, 999);

function refusal({ name, operator }: ListFilter, message: string): QueryError {
  return new QueryError(['filter', name, operator], message);
}

const looseName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Converts a value of the field's type to the column's, where those differ. */
function converted(filter: ListFilter, { type, toStored }: PageColumn, value: ListValue): unknown {
  if (toStored) return toStored(value);
  if (type.kind === 'integer' && typeof value === 'boolean') return Number(value);
  // A bound may lie between two whole seconds.
  if (type.kind === 'integer' && filter.type === 'epoch' && typeof value === 'number') {
    if (filter.operator === 'gte' || filter.operator === 'lt') return Math.ceil(value);
    if (filter.operator === 'gt' || filter.operator === 'lte') return Math.floor(value);
  }
  // `oneOf` reads the column's `IN_REVIEW` as its own member `inReview`.
  if (type.kind === 'enum' && filter.type === 'oneOf' && !type.values.includes(String(value)))
    return type.values.find((member) => looseName(member) === looseName(String(value)));
  return value;
}

function storedValue(filter: ListFilter, column: PageColumn, value: ListValue): Value {
  const stored = columnValue(column.type, converted(filter, column, value));
  if (stored === undefined) throw refusal(filter, `Expected ${expectation(column.type)}`);
  return stored;
}

/** A response shows whole milliseconds, so a `Date` stands for all the microseconds in its own. */
function compareAsShown<Column>(
  column: Column,
  operator: Comparison,
  value: Value,
): Condition<Column> {
  if (!(value instanceof Date) || value.getTime() === LAST_MILLISECOND)
    return compare(column, operator, value);
  const next = new Date(value.getTime() + 1);
  switch (operator) {
    case 'eq':
      return combine('and', [compare(column, 'gte', value), compare(column, 'lt', next)]);
    case 'ne':
      return combine('or', [compare(column, 'lt', value), compare(column, 'gte', next)]);
    case 'gt':
      return compare(column, 'gte', next);
    case 'lte':
      return compare(column, 'lt', next);
    default:
      return compare(column, operator, value);
  }
}

/** Throws a `QueryError` if the column cannot hold the filter's value. */
export function conditionOf<Column extends PageColumn>(
  table: Table<Column>,
  filter: ListFilter,
): Condition<Column> {
  const column = table.columnAt(filter.path);
  if (filter.operator === 'null') return { kind: 'null', column, isNull: filter.value };
  if (!column.toStored && !isComparable(filter, column)) throw mismatch(table, filter, column);

  switch (filter.operator) {
    case 'contains':
    case 'startsWith': {
      if (column.type.kind !== 'text' || column.toStored)
        throw refusal(filter, 'This field can only be compared as a whole');
      const text = storedValue(filter, column, filter.value) as string;
      return { kind: 'match', column, operator: filter.operator, text };
    }
    case 'in': {
      const values = filter.value.map((value) => storedValue(filter, column, value));
      if (!values.some((value) => value instanceof Date)) return { kind: 'in', column, values };
      return combine(
        'or',
        values.map((value) => compareAsShown(column, 'eq', value)),
      );
    }
    default: {
      const value = storedValue(filter, column, filter.value);
      const condition = compareAsShown(column, filter.operator, value);
      const matchesNull = filter.operator === 'ne' && column.isNullable;
      return matchesNull ? combine('or', [condition, isNull(column)]) : condition;
    }
  }
}
