// Decides which fields of a response stand for a column exactly.
import type { DateOptions, NumberOptions, StringOptions } from '@remold/core';
import { nearKey, type FieldOrigin } from '@remold/core/adapter';
import type { ListField } from './query';

export type Label = string | number | boolean;

/** A field of the response that can be filtered or sorted by. */
export interface Column {
  readonly field: ListField;
  readonly isNullable: boolean;
  /** It has no converter, so only the database knows its type. */
  readonly isUnconverted?: boolean;
  /** For `oneOf`. */
  readonly members?: readonly Label[];
  /** For `lookup`. */
  readonly labels?: Readonly<Record<string, Label>>;
  /** For `epoch`: the milliseconds in one unit. */
  readonly unit?: number;
}

type Converter = FieldOrigin['converters'][number];
type Reading = Pick<ListField, 'type'> & Omit<Column, 'field' | 'isNullable'>;

/** A key is a column of the table, of an embedded object, or of a relation in one. */
const MAX_KEY_DEPTH = 3;

const isLabel = (value: unknown): value is Label =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

function dateReading(name: 'date' | 'dateOnly', options: DateOptions): Reading | string {
  const { epoch, order, zone = 'UTC' } = options;
  if (order) return 'is stored as text that does not sort by date';
  if (name === 'dateOnly') {
    // Drivers return a DATE column as midnight in one of these zones.
    const isDay = !epoch && (zone === 'UTC' || zone === 'local');
    return isDay ? { type: name } : 'shows only the day of a stored time';
  }
  if (epoch) return { type: 'epoch', unit: epoch === 'seconds' ? 1000 : 1 };
  return zone === 'UTC' ? { type: name } : 'is stored as a local time, which may occur twice';
}

/** How a converter reads its column, or why the response's value does not tell the column's. */
function readingOf({ name, options }: Converter): Reading | string {
  switch (name) {
    case 'string': {
      const { trim, case: letterCase } = options as StringOptions;
      return trim || letterCase ? 'is trimmed, or changes case' : { type: name };
    }
    case 'email':
    case 'url':
      return { type: 'string' };
    case 'integer':
    case 'number':
      return (options as NumberOptions).decimal ? 'is stored as formatted text' : { type: name };
    case 'bigint':
    case 'boolean':
    case 'decimal':
    case 'uuid':
      return { type: name };
    case 'date':
    case 'dateOnly':
      return dateReading(name, options);
    case 'oneOf':
      return { type: name, members: (options as { members: Label[] }).members };
    case 'lookup': {
      const { table } = options as { table: Record<string, Label> };
      const labels = Object.values(table);
      return labels.length && labels.every(isLabel)
        ? { type: name, labels: Object.freeze({ ...table }) }
        : 'has a lookup whose values are not all text, numbers or booleans';
    }
    default:
      return `is converted by ${name}`;
  }
}

/** Converters that only check or label the text or the integer that an earlier one returns. */
const MAY_FOLLOW = ['email', 'lookup', 'oneOf', 'url', 'uuid'];

function readingOfAll([first, ...rest]: readonly Converter[]): Reading | string {
  if (!first) return { type: 'string', isUnconverted: true };
  const reading = readingOf(first);
  if (typeof reading === 'string' || !rest[0]) return reading;
  return ['string', 'integer'].includes(reading.type) && MAY_FOLLOW.includes(rest[0].name)
    ? readingOfAll(rest)
    : 'is converted twice';
}

function columnOf(name: string, origin: FieldOrigin): Column | string {
  if (origin.obstacle) return origin.obstacle;
  if (origin.template || !origin.path.length) return 'is an object; name one of its fields';
  const reading = readingOfAll(origin.converters);
  if (typeof reading === 'string') return reading;
  const { type, ...details } = reading;
  return {
    field: Object.freeze({ name, path: Object.freeze([...origin.path]), type }),
    isNullable: origin.isNullable || !origin.converters.length,
    ...details,
  };
}

function resolved(origin: FieldOrigin): FieldOrigin {
  return origin.resolve && !origin.obstacle ? resolved(origin.resolve()) : origin;
}

/** The column behind a dotted name of the response. Throws a `TypeError` if there is none. */
export function columnNamed(root: FieldOrigin, name: string, use: 'filter' | 'sort'): Column {
  const refuse = (cause: string): never => {
    throw new TypeError(`listQuery cannot ${use} by "${name}": ${cause}`);
  };
  if (/^-|[[\],]/.test(name)) refuse('a query cannot spell a bracket, a comma or a leading minus');
  let origin = resolved(root);
  for (const key of name.split('.')) {
    if (origin.obstacle) break;
    const fields = origin.template?.fields() ?? new Map<string, FieldOrigin>();
    const near = !fields.has(key) && nearKey(key, [...fields.keys()]);
    origin = resolved(
      fields.get(key) ??
        refuse(`the response has no such field${near ? `. Did you mean "${near}"?` : ''}`),
    );
  }
  const column = columnOf(name, origin);
  return typeof column === 'string' ? refuse(`it ${column}`) : column;
}

/** The columns whose own value the response shows to everyone. */
export function shownColumns(root: FieldOrigin): ListField[] {
  const below = (origin: FieldOrigin, keys: readonly string[]): ListField[] => {
    if (origin.obstacle || origin.resolve || keys.length > MAX_KEY_DEPTH) return [];
    if (origin.template)
      return [...origin.template.fields()].flatMap(([key, inner]) => below(inner, [...keys, key]));
    const column = columnOf(keys.join('.'), origin);
    return typeof column === 'string' || column.labels ? [] : [column.field];
  };
  return below(resolved(root), []);
}
