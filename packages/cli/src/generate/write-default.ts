import * as core from '@remold/core';
import { isRaw } from '../spec/documents';
import { resolve, type Literal, type Schema, type SchemaOf } from '../spec/model';
import { allowsNull, branchesOf } from './branches';
import { limitsOf, limitStep } from './limits';
import { fieldsOf, othersName } from './names';
import { scalarOf } from './scalars';
import type { Scope } from './scope';
import type { MarkedProperty } from './sides/side';
import { literal, propertyKey } from './text';

type Entry = [key: string, code: string | undefined];

function writeList(items: (string | undefined)[]): string | undefined {
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
}

function writeEntries(entries: Entry[]): string | undefined {
  if (entries.some(([, code]) => code === undefined)) return undefined;
  return `{ ${entries.map(([key, code]) => `${propertyKey(key)}: ${code}`).join(', ')} }`;
}

function writeAsIs(value: unknown): string | undefined {
  if (Array.isArray(value)) return writeList(value.map(writeAsIs));
  if (!isRaw(value)) return literal(value as Literal);
  return writeEntries(Object.entries(value).map(([key, inner]) => [key, writeAsIs(inner)]));
}

function writeConverted(step: core.AnyStep, value: unknown): string | undefined {
  const result = core.mapper(step as core.Step<Literal | Date>).safe(value);
  if (!result.ok) return undefined;
  const model = result.value;
  return model instanceof Date ? `new Date(${literal(model.toISOString())})` : literal(model);
}

function writeObject(
  scope: Scope,
  { properties, additional }: SchemaOf<'object'>,
  value: Record<string, unknown>,
  filling: MarkedProperty[],
): string | undefined {
  const fields = fieldsOf(properties);
  const entries = fields.flatMap((field, index): Entry[] => {
    if (field.withheld) return [];
    if (Object.hasOwn(value, field.key)) {
      return [[field.name, writeModel(scope, field.schema, value[field.key], filling)]];
    }
    const property = properties[index] as MarkedProperty;
    // A recursive default would expand forever.
    if (filling.includes(property)) return [[field.name, undefined]];
    const code = writeDefault(scope, property, filling);
    return code !== undefined || field.required ? [[field.name, code]] : [];
  });
  if (!additional) return writeEntries(entries);

  const others = Object.entries(value)
    .filter(([key]) => !fields.some((field) => field.key === key))
    .map(([key, inner]): Entry => [key, writeModel(scope, additional, inner, filling)]);
  if (!fields.length) return writeEntries(others);
  if (others.length) entries.push([othersName(fields), writeEntries(others)]);
  return writeEntries(entries);
}

/** Source code for the mapped form of `value`, or `undefined` if the mapper would reject it. */
function writeModel(
  scope: Scope,
  written: Schema,
  value: unknown,
  filling: MarkedProperty[],
): string | undefined {
  const schema = resolve(scope.spec, written);
  if (schema.kind === 'unknown') return writeAsIs(value);
  if (value === null) return allowsNull(scope.spec, written) ? 'null' : undefined;
  const limits = limitsOf(schema, scope.warn).map((options) => limitStep(schema.kind, options));
  if (limits.some((step) => !core.mapper(step).safe(value).ok)) return undefined;

  const inner = (child: Schema | undefined, item: unknown): string | undefined =>
    child && writeModel(scope, child, item, filling);
  switch (schema.kind) {
    case 'enum':
      return writeConverted(core.oneOf(schema.values), value);
    case 'array':
      // In a query, a single value counts as a one-item list.
      return writeList([value].flat().map((item) => inner(schema.items, item)));
    case 'tuple':
      if (!Array.isArray(value) || value.length < schema.minItems) return undefined;
      return writeList(value.map((item, at) => inner(schema.items[at] ?? schema.rest, item)));
    case 'object':
      return isRaw(value) ? writeObject(scope, schema, value, filling) : undefined;
    case 'union': {
      const { key = '', cases } = schema.discriminator ?? {};
      const tagged = isRaw(value) && cases?.get(String(value[key]));
      const branches = tagged ? [tagged] : branchesOf(scope.spec, schema);
      const readings = new Set(branches.flatMap((branch) => inner(branch, value) ?? []));
      const unchanged = writeAsIs(value) as string;
      if (readings.has(unchanged)) return unchanged;
      return readings.size === 1 ? [...readings][0] : undefined;
    }
    default: {
      const scalar = scalarOf(schema);
      if (!scalar) return undefined;
      const step = scalar.options ? core.date.with({ epoch: 'seconds' }) : core[scalar.converter];
      return writeConverted(step, value);
    }
  }
}

/**
 * Source code for a property's mapped default: camelCase keys, dates and nested defaults. Returns
 * `undefined` if there is none, or if it does not fit its schema.
 */
export function writeDefault(
  scope: Scope,
  property: MarkedProperty,
  filling: MarkedProperty[] = [],
): string | undefined {
  const { key, schema, default: value, encoding } = property;
  if (value === undefined) return undefined;
  const isJoined = typeof encoding === 'object' && typeof value === 'string';
  const parsed = isJoined ? value.split(encoding.separator) : value;
  const code = writeModel(scope, schema, parsed, [...filling, property]);
  if (code === undefined && value !== null) {
    scope.warn(
      schema.place,
      `the default of "${key}" does not fit its schema, and is not filled in`,
    );
  }
  return code;
}
