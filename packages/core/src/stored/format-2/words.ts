import { quote } from '../../errors/format';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { base64 } from '../../steps/converters/base64/base64';
import { asIs } from '../../steps/combinators/copy/as-is';
import { decimal } from '../../steps/converters/decimal/decimal';
import { each } from '../../steps/combinators/each/each';
import { lookup } from '../../steps/converters/lookup/lookup';
import { oneOf } from '../../steps/converters/one-of/one-of';
import { malformed } from '../../parse/parts/scope';
import type { AnyStep } from '../../types/rule';
import { located, namedSteps, stepWithArguments, type Reader } from '../vocabulary';
import { configuredConverter } from './converters';
import { checkedOptions } from './options';

/** `{ "$name": given, ...options }`. */
export interface Word {
  readonly name: string;
  readonly given: unknown;
  readonly options: Fields;
}

export function stepNames(): Record<string, AnyStep> {
  return { ...namedSteps(), asIs, base64, decimal };
}

function choice({ name, given, options }: Word, { at }: Reader): AnyStep {
  const fallback = checkedOptions(`$${name}`, options, { fallback: 'a value' }, at) as never;
  if (name === 'lookup') {
    return isPlainObject(given)
      ? located(at, () => lookup(given, fallback))
      : malformed(at, 'write $lookup as { "$lookup": { key: value, ... } }');
  }
  return Array.isArray(given)
    ? located(at, () => oneOf(given as string[], fallback))
    : malformed(at, 'write $oneOf as { "$oneOf": [value, ...] }');
}

function list({ given, options }: Word, read: Reader): AnyStep {
  const kinds = { min: 'a number', max: 'a number', unique: 'true or false' } as const;
  const limits = checkedOptions('$each', options, kinds, read.at);
  const step = read.step(given);
  return located(read.at, () => (Object.keys(limits).length ? each(step, limits) : each(step)));
}

function unknownWord(name: string, { at }: Reader): never {
  const word = `$${name}`;
  if (name === 'constant' || name === 'firstOf')
    malformed(at, `${word} is a rule, which belongs right after a key`);
  if (Object.hasOwn(stepNames(), name))
    malformed(at, `${word} has no options; write ${quote(word)}`);
  return malformed(
    at,
    `there is no word ${quote(word)}; for a key of the result, write ${quote(`$${word}`)}`,
  );
}

export function stepOfWord(word: Word, read: Reader): AnyStep {
  const { name, given, options } = word;
  if (name === 'each') return list(word, read);
  if (name === 'oneOf' || name === 'lookup') return choice(word, read);
  // Format 1 needs `template` to tell a template from a step. Here the `$` does that.
  if (name === 'template') unknownWord(name, read);
  const step =
    configuredConverter(name, given, read.at) ??
    stepWithArguments({ [name]: given }, read) ??
    unknownWord(name, read);
  for (const key of Object.keys(options))
    malformed(read.at, `${quote(key)} cannot stand beside $${name}`);
  return step;
}
