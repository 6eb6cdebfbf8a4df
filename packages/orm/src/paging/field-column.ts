import type { ListField } from '../list/query';
import type { ColumnType, PageColumn, Table } from './table';

type Kind = ColumnType['kind'];

const NUMBERS: readonly Kind[] = ['integer', 'float', 'decimal'];

/** The column types in which the database compares a field's values as the response shows them. */
const COMPARABLE: Record<ListField['type'], readonly Kind[]> = {
  string: ['text', 'uuid', 'enum', 'date', 'timestamp', ...NUMBERS],
  uuid: ['uuid', 'text'],
  integer: [...NUMBERS, 'enum'],
  number: [...NUMBERS, 'enum'],
  bigint: NUMBERS,
  decimal: NUMBERS,
  epoch: NUMBERS,
  boolean: ['boolean', 'integer'],
  date: ['timestamp', 'date'],
  dateOnly: ['date', 'text'],
  oneOf: ['text', 'enum', 'boolean', ...NUMBERS],
  lookup: ['text', 'enum', 'boolean', 'uuid', ...NUMBERS],
};

export function isComparable(field: ListField, column: PageColumn): boolean {
  return COMPARABLE[field.type].includes(column.type.kind);
}

/** Whether a cursor with the column's stored value would hold only what the response shows. */
export function isShownAsStored(field: ListField, column: PageColumn): boolean {
  // A converted string may be an encrypted text or an obfuscated id.
  const mayHide = ['string', 'uuid', 'lookup', 'oneOf'].includes(field.type);
  return isComparable(field, column) && !(column.toStored && mayHide);
}

export function mismatch(
  table: Table<PageColumn>,
  field: ListField,
  column: PageColumn,
): TypeError {
  const stored = column.toStored ? 'a converted column' : 'a column';
  return new TypeError(
    `The list cannot use "${field.name}": the mapper reads it as ${field.type}, but ${table.name}.${column.path.join('.')} is ${stored} of type ${column.type.kind}, which holds other values than the response shows`,
  );
}
