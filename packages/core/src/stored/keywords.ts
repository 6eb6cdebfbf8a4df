import { quote } from '../errors/format';
import type { Key } from '../errors/issue';
import { isPlainObject, type Fields } from '../engines/closures/property';
import { bigint } from '../steps/converters/bigint/bigint';
import { boolean } from '../steps/converters/boolean/boolean';
import { date } from '../steps/converters/date/date';
import { dateOnly } from '../steps/converters/date/date-only';
import { each } from '../steps/combinators/each/each';
import { either } from '../steps/combinators/either/either';
import { email } from '../steps/converters/email/email';
import { fallback } from '../steps/combinators/fallback/fallback';
import { join } from '../steps/rules/join/join';
import { json } from '../steps/converters/json/json';
import { lookup } from '../steps/converters/lookup/lookup';
import { integer } from '../steps/converters/number/integer';
import { number } from '../steps/converters/number/number';
import { oneOf } from '../steps/converters/one-of/one-of';
import { pipe } from '../steps/combinators/pipe/pipe';
import { nullable } from '../steps/combinators/presence/nullable';
import { optional } from '../steps/combinators/presence/optional';
import { withDefault } from '../steps/combinators/presence/with-default';
import { record } from '../steps/combinators/record/record';
import { string } from '../steps/converters/string/string';
import { url } from '../steps/converters/url/url';
import { uuid } from '../steps/converters/uuid/uuid';
import { variant } from '../steps/combinators/variant/variant';
import { when } from '../steps/combinators/when/when';
import { malformed } from '../parse/parts/scope';
import type { AnyStep } from '../types/rule';

// The keywords of format 1, which format 2 shares. Add new ones in `format-2`: a new case in
// `stepWithArguments` would change the meaning of every stored template that has only that key.

export interface Reader {
  readonly at: readonly Key[];
  /** The prefix of a keyword in this format. */
  readonly mark: '' | '$';
  readonly step: (data: unknown) => AnyStep;
  readonly template: (data: unknown) => AnyStep;
}

export function namedSteps(): Record<string, AnyStep> {
  return {
    ...{ string, number, integer, bigint, boolean, date, dateOnly, uuid, email, url, json },
    'string.strict': string.strict,
    'number.strict': number.strict,
    'integer.strict': integer.strict,
    'boolean.strict': boolean.strict,
  };
}

/** Adds the location in the template to an error that a converter throws about its arguments. */
export function located<Made>(at: readonly Key[], make: () => Made): Made {
  try {
    return make();
  } catch (error) {
    return malformed(at, (error as Error).message.replace(/^Invalid template: /, ''));
  }
}

function configured(name: string, options: unknown, { at }: Reader): AnyStep | undefined {
  const isNumber = name === 'number' || name === 'integer';
  const converter = { number, integer, date, dateOnly, url }[name as 'url'];
  // With a path or an array, `{ "url": "html_url" }` is a template of one field.
  if (!isPlainObject(options)) return undefined;

  let known = ['epoch', 'zone', 'order'];
  if (isNumber) known = ['min', 'max', 'decimal'];
  else if (name === 'url') known = ['protocols'];
  for (const [option, value] of Object.entries(options)) {
    if (!known.includes(option))
      malformed(at, `${name} has no option ${quote(option)}; it has ${known.join(', ')}`);
    if (/^m(in|ax)$/.test(option) && typeof value !== 'number')
      malformed(at, `${name}: ${option} must be a number`);
  }
  return located(at, () => converter.with(options));
}

/** The step for an object whose only key is a keyword. Any other object is a template. */
export function stepWithArguments(data: Fields, read: Reader): AnyStep | undefined {
  const [entry, ...others] = Object.entries(data);
  if (!entry || others.length) return undefined;
  const [name, given] = entry;

  const expected = (form: string): never =>
    malformed(read.at, `write ${read.mark}${name} as { "${read.mark}${name}": ${form} }`);
  const list = (form: string, least: number, most = least): unknown[] =>
    Array.isArray(given) && given.length >= least && given.length <= most ? given : expected(form);
  const steps = (): [AnyStep] => list('[step, ...]', 1, Infinity).map(read.step) as [AnyStep];

  switch (name) {
    case 'number':
    case 'integer':
    case 'date':
    case 'dateOnly':
    case 'url':
      return configured(name, given, read);
    case 'oneOf': {
      const members = list('[value, ...]', 1, Infinity);
      return located(read.at, () => oneOf(members as string[]));
    }
    case 'lookup':
      return isPlainObject(given) ? lookup(given) : expected('{ key: value, ... }');
    case 'join':
      return join(given as string);
    case 'template':
      return read.template(given);
    case 'each':
      return each(read.step(given));
    case 'record':
      return record(read.step(given));
    case 'optional':
      return optional(read.step(given));
    case 'nullable':
      return nullable(read.step(given));
    case 'withDefault':
    case 'fallback': {
      const [step, value] = list('[step, value]', 2);
      return name === 'fallback'
        ? fallback(read.step(step), value)
        : withDefault(read.step(step), value);
    }
    case 'pipe':
      return pipe(...steps());
    case 'either':
      return either(...steps());
    case 'variant': {
      const form = '[path, { value: step, ... }, otherwise?]';
      const [path, cases, ...otherwise] = list(form, 2, 3);
      if (!isPlainObject(cases)) return expected(form);
      const branches = Object.entries(cases).map(([tag, step]) => [tag, read.step(step)] as const);
      return variant(path as string, Object.fromEntries(branches), otherwise.map(read.step)[0]);
    }
    case 'when': {
      const form = '[path, value, then, otherwise]';
      const [path, value, then, otherwise] = list(form, 4);
      if (typeof value === 'object' && value !== null) return expected(form);
      return when(path as string, value as string, read.step(then), read.step(otherwise));
    }
    default:
      return undefined;
  }
}
