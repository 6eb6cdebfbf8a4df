import type { Key } from '../../errors/issue';
import type { Fields } from '../../engines/closures/property';
import { date } from '../../steps/converters/date/date';
import { dateOnly } from '../../steps/converters/date/date-only';
import { integer } from '../../steps/converters/number/integer';
import { number } from '../../steps/converters/number/number';
import { string } from '../../steps/converters/string/string';
import { url } from '../../steps/converters/url/url';
import { uuid } from '../../steps/converters/uuid/uuid';
import type { AnyStep } from '../../types/rule';
import { located } from '../keywords';
import { checkedOptions, type OptionKinds } from './options';

const STRING: OptionKinds = {
  trim: 'true or false',
  case: 'text',
  min: 'a number',
  max: 'a number',
  pattern: 'text',
  flags: 'text',
};

const NUMBER: OptionKinds = {
  min: 'a number',
  max: 'a number',
  above: 'a number',
  below: 'a number',
  multipleOf: 'a number',
  decimal: 'text',
};

const DATE: OptionKinds = {
  epoch: 'text',
  zone: 'text',
  order: 'text',
  min: 'a date',
  max: 'a date',
};

type Configurable = readonly [converter: { with(options: Fields): AnyStep }, kinds: OptionKinds];

function configurables(): Map<string, Configurable> {
  return new Map<string, Configurable>([
    ['string', [string, STRING]],
    ['string.strict', [string.strict, STRING]],
    ['number', [number, NUMBER]],
    ['number.strict', [number.strict, NUMBER]],
    ['integer', [integer, NUMBER]],
    ['integer.strict', [integer.strict, NUMBER]],
    ['date', [date, { ...DATE, writeAs: 'utc, local or date' }]],
    ['dateOnly', [dateOnly, DATE]],
    ['url', [url, { protocols: 'a list' }]],
    ['uuid', [uuid, { version: 'a value' }]],
  ]);
}

function withRegExp({ pattern, flags, ...others }: Fields): Fields {
  if (pattern === undefined) {
    if (flags !== undefined) throw new TypeError('flags needs a pattern');
    return others;
  }
  if (/[^imsu]/.test((flags ?? '') as string)) throw new TypeError('flags may hold i, m, s and u');
  return { ...others, pattern: new RegExp(pattern as string, flags as string | undefined) };
}

/** The converter for `{ "$name": options }`, if `name` is one that accepts options. */
export function configuredConverter(
  name: string,
  given: unknown,
  at: readonly Key[],
): AnyStep | undefined {
  const configurable = configurables().get(name);
  if (!configurable) return undefined;
  const [converter, kinds] = configurable;
  const options = checkedOptions(`$${name}`, given, kinds, at);
  return located(at, () => converter.with(withRegExp(options)));
}
