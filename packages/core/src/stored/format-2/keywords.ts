import { quote } from '../../errors/format';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { base64 } from '../../steps/converters/base64/base64';
import { asIs } from '../../steps/combinators/copy/as-is';
import { decimal } from '../../steps/converters/decimal/decimal';
import { each } from '../../steps/combinators/each/each';
import { lookup } from '../../steps/converters/lookup/lookup';
import { oneOf } from '../../steps/converters/one-of/one-of';
import { split } from '../../steps/combinators/split/split';
import { optional } from '../../steps/combinators/presence/optional';
import { withDefault } from '../../steps/combinators/presence/with-default';
import { malformed } from '../../parse/parts/scope';
import type { AnyStep } from '../../types/rule';
import { located, namedSteps, stepWithArguments, type Reader } from '../keywords';
import { configuredConverter } from './converters';
import { checkedOptions } from './options';

/** `{ "$name": given, ...options }`. */
export interface Keyword {
  readonly name: string;
  readonly given: unknown;
  readonly options: Fields;
}

export function stepNames(): Record<string, AnyStep> {
  return { ...namedSteps(), asIs, base64, decimal };
}

function choice({ name, given, options }: Keyword, { at }: Reader): AnyStep {
  const fallback = checkedOptions(`$${name}`, options, { fallback: 'a value' }, at) as never;
  if (name === 'lookup') {
    return isPlainObject(given)
      ? located(at, () => lookup(given, fallback))
      : malformed(at, 'write $lookup as { "$lookup": { key: value, ... } }');
  }
  const build = name === 'oneOf' ? oneOf : oneOf.strict;
  return Array.isArray(given)
    ? located<AnyStep>(at, () => build(given as string[], fallback))
    : malformed(at, `write $${name} as { "$${name}": [value, ...] }`);
}

function strictPresence(name: string, given: unknown, read: Reader): AnyStep | undefined {
  if (name === 'optional.strict') return optional.strict(read.step(given));
  if (name !== 'withDefault.strict') return undefined;
  return Array.isArray(given) && given.length === 2
    ? withDefault.strict(read.step(given[0]), given[1] as unknown)
    : malformed(read.at, `write $${name} as { "$${name}": [step, value] }`);
}

const LIMITS = { min: 'a number', max: 'a number', unique: 'true or false' } as const;

function separatedList({ given, options }: Keyword, read: Reader): AnyStep {
  if (!Array.isArray(given) || given.length !== 2)
    malformed(read.at, 'write $split as { "$split": [separator, step] }');
  const limits = checkedOptions('$split', options, LIMITS, read.at);
  const step = read.step(given[1]);
  return located(read.at, () => split(given[0], step, limits));
}

function list({ given, options }: Keyword, read: Reader): AnyStep {
  const limits = checkedOptions('$each', options, LIMITS, read.at);
  const step = read.step(given);
  return located(read.at, () => (Object.keys(limits).length ? each(step, limits) : each(step)));
}

function unknownKeyword(name: string, { at }: Reader): never {
  const keyword = `$${name}`;
  if (name === 'constant' || name === 'firstOf')
    malformed(at, `${keyword} is a rule, which belongs right after a key`);
  if (Object.hasOwn(stepNames(), name))
    malformed(at, `${keyword} has no options; write ${quote(keyword)}`);
  return malformed(
    at,
    `there is no word ${quote(keyword)}; for a key of the result, write ${quote(`$${keyword}`)}`,
  );
}

export function stepOfKeyword(keyword: Keyword, read: Reader): AnyStep {
  const { name, given, options } = keyword;
  if (name === 'each') return list(keyword, read);
  if (name === 'split') return separatedList(keyword, read);
  if (['oneOf', 'oneOf.strict', 'lookup'].includes(name)) return choice(keyword, read);
  // Only format 1 needs `template` to tell a template from a step. In format 2, the `$` does that.
  if (name === 'template') unknownKeyword(name, read);
  const step =
    configuredConverter(name, given, read.at) ??
    strictPresence(name, given, read) ??
    stepWithArguments({ [name]: given }, read) ??
    unknownKeyword(name, read);
  for (const key of Object.keys(options))
    malformed(read.at, `${quote(key)} cannot stand beside $${name}`);
  return step;
}
