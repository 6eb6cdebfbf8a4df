import {
  asIs,
  each,
  number,
  string,
  type AnyStep,
  type EachOptions,
  type NumberOptions,
  type StringOptions,
} from '@remold/core';
import type { Schema } from '../spec/model';
import { literal } from './text';
import type { Warn } from '../spec/warnings';

type LimitOptions = StringOptions & NumberOptions & EachOptions;

function toRegExp(source: string, place: string, warn: Warn): RegExp[] {
  // JSON Schema patterns are Unicode, but many specs use escapes that the `u` flag rejects.
  for (const flags of ['u', '']) {
    try {
      return [new RegExp(source, flags)];
    } catch {
      continue;
    }
  }
  warn(place, `JavaScript cannot read the pattern ${literal(source)}, so it is not checked`);
  return [];
}

function optionsOf({ limits = {}, place }: Schema, warn: Warn): LimitOptions[] {
  const [first, ...later]: LimitOptions[] = [
    ...(limits.patterns ?? [])
      .flatMap((source) => toRegExp(source, place, warn))
      .map((pattern) => ({ pattern })),
    ...(limits.multipleOf ?? []).map((multipleOf) => ({ multipleOf })),
  ];
  // Specs often write a huge integer to mean "no limit".
  const longest = limits.maxLength ?? limits.maxItems;
  const bounds = {
    min: limits.minimum ?? ((limits.minLength ?? limits.minItems) || undefined),
    max: limits.maximum ?? (Number(longest) > Number.MAX_SAFE_INTEGER ? undefined : longest),
    above: limits.exclusiveMinimum,
    below: limits.exclusiveMaximum,
    unique: limits.uniqueItems || undefined,
    ...first,
  };
  const stated = Object.entries(bounds).filter(([, value]) => value !== undefined);
  return stated.length ? [Object.fromEntries(stated), ...later] : [];
}

export function limitStep(kind: Schema['kind'], options: LimitOptions): AnyStep {
  if (kind === 'string') return string.with(options);
  return kind === 'number' || kind === 'integer' ? number.with(options) : each(asIs, options);
}

/** A schema's limits as step options: one set per step, since a step accepts only one pattern. */
export function limitsOf(schema: Schema, warn: Warn): LimitOptions[] {
  if (!schema.limits || ['enum', 'unknown', 'union'].includes(schema.kind)) return [];
  return optionsOf(schema, warn).filter((options) => {
    try {
      // Build the step now, so that invalid limits cannot make the generated file throw on import.
      return limitStep(schema.kind, options);
    } catch (error) {
      warn(schema.place, `its limits are not checked: ${(error as Error).message}`);
      return false;
    }
  });
}

export function writeLimits(options: LimitOptions): string {
  const write = (value: RegExp | number | boolean): string =>
    value instanceof RegExp
      ? `new RegExp(${[value.source, value.flags].filter(Boolean).map(literal).join(', ')})`
      : String(value);
  const entries = Object.entries(options).map(([name, value]) => `${name}: ${write(value)}`);
  return `{ ${entries.join(', ')} }`;
}
