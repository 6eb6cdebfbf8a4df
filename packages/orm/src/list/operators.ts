import {
  bigint,
  boolean,
  check,
  date,
  dateOnly,
  decimal,
  each,
  integer,
  number,
  oneOf,
  pipe,
  split,
  string,
  uuid,
  type AnyStep,
} from '@remold/core';
import type { Column } from './column';
import type { ListField, ListFilter, ListOperator, ListValue } from './query';

export const LIST_LIMITS = { min: 1, max: 100 };

const EQUALITY = ['eq', 'ne', 'in'] as const;
const RANGE = [...EQUALITY, 'gt', 'gte', 'lt', 'lte'] as const;

const OPERATORS: Record<ListField['type'], readonly ListOperator[]> = {
  bigint: RANGE,
  boolean: EQUALITY,
  date: RANGE,
  dateOnly: RANGE,
  decimal: RANGE,
  epoch: RANGE,
  integer: RANGE,
  lookup: EQUALITY,
  number: RANGE,
  oneOf: EQUALITY,
  string: [...EQUALITY, 'contains', 'startsWith'],
  uuid: EQUALITY,
};

export function operatorsOf({ field, isNullable, isUnconverted }: Column): ListOperator[] {
  return [
    ...(isUnconverted ? EQUALITY : OPERATORS[field.type]),
    ...(isNullable ? (['null'] as const) : []),
  ];
}

function choicesOf({ members, labels }: Column): readonly (string | number | boolean)[] {
  return members ?? [...new Set(Object.values(labels ?? {}))];
}

/** Reads one value as the response writes it. The mapper's own limits would refuse a mere bound. */
export function valueStep(column: Column): AnyStep {
  const { type } = column.field;
  if (type === 'oneOf' || type === 'lookup') return oneOf(choicesOf(column));
  if (type !== 'string')
    return { bigint, boolean, date, dateOnly, decimal, epoch: date, integer, number, uuid }[type];
  return pipe(
    string,
    check(
      (text: string) => !text.includes('\0') && !/\p{Cs}/u.test(text),
      'must be text without NUL characters or lone surrogates',
      { reason: 'format' },
    ),
  );
}

function mayHoldComma(column: Column): boolean {
  const { type } = column.field;
  return type === 'string' || choicesOf(column).join('').includes(',');
}

/** Reads what the client sends for an operator. */
export function operandStep(column: Column, operator: ListOperator): AnyStep {
  if (operator === 'null') return boolean;
  const value = valueStep(column);
  if (operator !== 'in') return value;
  return mayHoldComma(column) ? each(value, LIST_LIMITS) : split(',', value, LIST_LIMITS);
}

/** The values of the column that the response shows as `value`. */
function storedValues({ labels, unit }: Column, value: ListValue): ListValue[] {
  if (labels) return Object.keys(labels).filter((key) => labels[key] === value);
  return [unit ? (value as Date).getTime() / unit : value];
}

/** Turns a condition on the response's value into conditions on the column's. */
export function filtersOf(column: Column, operator: ListOperator, operand: unknown): ListFilter[] {
  const filter = (operator: ListOperator, value: unknown): ListFilter =>
    ({ ...column.field, operator, value }) as ListFilter;
  if (operator === 'null') return [filter(operator, operand)];
  const values = [operand].flat().flatMap((value) => storedValues(column, value as ListValue));
  return operator === 'in' || (operator === 'eq' && values.length > 1)
    ? [filter('in', [...new Set(values)])]
    : values.map((value) => filter(operator, value));
}
