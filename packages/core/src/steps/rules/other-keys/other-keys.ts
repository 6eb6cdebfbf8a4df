import type { OtherKeysNode, Resolve } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { dataKeysOf } from '../../../engines/closures/data-keys';
import { failExpecting } from '../../../engines/closures/fail';
import { settled, tagOf } from '../../../engines/closures/promise';
import { writeKey, type Fields } from '../../../engines/closures/property';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { OtherKeys } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { requireOption } from '../../converters/convert/options';
import { dictionaryOf } from '../../combinators/record/dictionary';
import { record } from '../../combinators/record/record';
import { exclude } from './exclude';
import { isExcluded } from './excluded';

export interface OtherKeysOptions {
  /** Source keys to exclude, even though no rule reads them. */
  readonly except?: readonly string[];
}

/** The undeclared entries of a source, or `undefined` if it is not a dictionary. */
function othersIn(node: OtherKeysNode, source: unknown): Fields | undefined {
  const dictionary = dictionaryOf(settled(source));
  if (!dictionary) return undefined;
  // `Headers` lists its names in lower case, however a rule spells them.
  const headers = tagOf(source) === 'Headers' ? node.except.map((key) => key.toLowerCase()) : [];

  const others: Fields = {};
  for (const key of dataKeysOf(dictionary)) {
    const value = isExcluded(node, key) || headers.includes(key) ? undefined : dictionary[key];
    if (value !== undefined) writeKey(others, key, value);
  }
  return others;
}

function linkOtherKeys(node: OtherKeysNode, resolve: Resolve): Run {
  const run = resolve(node.step);
  return (source, state) => {
    const others = othersIn(node, source);
    if (!others) return failExpecting(state, 'an object', source);
    return Object.keys(others).length ? run(others, state) : undefined;
  };
}

/**
 * Maps the source keys that no other rule in the template reads, and returns them as a record. The
 * field is absent if there are none. Keys that any rule of the mapper guards are excluded.
 *
 * @example
 * const toPet = mapper({ name: string, extras: otherKeys(string, { except: ['password'] }) });
 * toPet({ name: 'Rex', colour: 'red' }); // { name: 'Rex', extras: { colour: 'red' } }
 */
export const otherKeys = /* @__PURE__ */ stepBuilder(function otherKeys<
  const Value extends AnyStep,
>(step: Value, options?: OtherKeysOptions): NoInfer<OtherKeys<Value>> {
  const { except = [], ...unknown } = options ?? {};
  for (const key in unknown) requireOption('otherKeys', false, `unknown option ${key}`);
  requireOption(
    'otherKeys',
    Array.isArray(except) && except.every((key) => typeof key === 'string'),
    'except must be a list of keys',
  );
  const keys = [...new Set(except)];
  return [
    '.',
    defineStep((scope, parseStep) => ({
      kind: 'otherKeys',
      step: parseStep(record(step), scope),
      except: keys,
      exclude,
      othersIn,
      link: linkOtherKeys,
    })),
  ];
});
