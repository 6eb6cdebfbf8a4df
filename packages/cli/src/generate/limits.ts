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
import type { Warn } from './warnings';

export type LimitOptions = StringOptions & NumberOptions & EachOptions;

function toRegExp(source: string, place: string, warn: Warn): RegExp[] {
  // JSON Schema reads a pattern by code points, but many specs escape more than `u` allows.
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
  // Specs write the largest integer of their language for "no limit".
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

/** The core's step that checks these limits on a value of this kind. */
export function limitStep(kind: Schema['kind'], options: LimitOptions): AnyStep {
  if (kind === 'string') return string.with(options);
  return kind === 'number' || kind === 'integer' ? number.with(options) : each(asIs, options);
}

/** A schema's limits as options of steps. A step takes one pattern, so there may be several. */
export function limitsOf(schema: Schema, warn: Warn): LimitOptions[] {
  if (!schema.limits || ['enum', 'unknown', 'union'].includes(schema.kind)) return [];
  return optionsOf(schema, warn).filter((options) => {
    try {
      // Or the file would throw when it is imported.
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
