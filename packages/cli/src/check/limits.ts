import { mapper, number } from '@remold/core';
import { STRING_FORMATS, type Schema } from '../spec/model';
import type { Form } from './expected';

function unguaranteedFormat(schema: Schema, { format }: Form): string | false {
  if (schema.kind !== 'string' || !STRING_FORMATS.includes(format ?? '')) return false;
  const isMet = schema.format === format || (schema.format === 'date' && format === 'date-time');
  return !isMet && `format ${format}`;
}

/** The format and limits that the mapper enforces but the spec does not guarantee. */
export function unguaranteedLimits(schema: Schema, form: Form): string[] {
  const given = schema.limits ?? {};
  const { minimum = -Infinity, exclusiveMinimum = -Infinity } = given;
  const { maximum = Infinity, exclusiveMaximum = Infinity } = given;
  const unless = <Key extends keyof Form>(
    keyword: Key,
    isPromised: (limit: NonNullable<Form[Key]>) => boolean | undefined,
  ): string | false => {
    const limit = form[keyword];
    return limit != null && !isPromised(limit) && `${keyword} ${String(limit)}`;
  };
  // `compareList` already checks the length of tuples.
  const isTuple = schema.kind === 'tuple' || !!form.prefixItems;

  return [
    unguaranteedFormat(schema, form),
    unless('minLength', (limit) => (given.minLength ?? 0) >= limit),
    unless('maxLength', (limit) => (given.maxLength ?? Infinity) <= limit),
    unless('pattern', (source) => given.patterns?.some((one) => isSamePattern(one, source))),
    unless('minimum', (limit) => Math.max(minimum, exclusiveMinimum) >= limit),
    unless('maximum', (limit) => Math.min(maximum, exclusiveMaximum) <= limit),
    unless('exclusiveMinimum', (limit) => minimum > limit || exclusiveMinimum >= limit),
    unless('exclusiveMaximum', (limit) => maximum < limit || exclusiveMaximum <= limit),
    unless('multipleOf', (step) => given.multipleOf?.some((one) => isMultiple(one, step))),
    unless('minItems', (limit) => isTuple || (given.minItems ?? 0) >= limit),
    unless('maxItems', (limit) => isTuple || (given.maxItems ?? Infinity) <= limit),
    unless('uniqueItems', (isAsked) => !isAsked || given.uniqueItems),
  ].filter((limit) => limit !== false);
}

/** Uses the `number` converter, because `%` is inexact for decimals: `0.1 % 0.01` is not 0. */
function isMultiple(value: number, multipleOf: number): boolean {
  return mapper(number.with({ multipleOf })).safe(value).ok;
}

/** Ignores escaped slashes, which `RegExp.source` adds. */
function isSamePattern(one: string, other: string): boolean {
  return one.replaceAll('\\/', '/') === other.replaceAll('\\/', '/');
}
