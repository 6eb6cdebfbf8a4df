import { describe, quote } from '../../errors/format';
import type { Key } from '../../errors/issue';
import { nearKey } from '../../errors/near-key';
import { checkDepth } from '../../parse/parse';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { constant } from '../../steps/rules/constant/constant';
import { firstOf } from '../../steps/rules/first-of/first-of';
import { malformed } from '../../parse/parts/scope';
import type { AnyStep, Template } from '../../types/rule';
import { located } from '../vocabulary';
import { checkedOptions } from './options';
import { stepNames, stepOfWord, type Word } from './words';

type Place = readonly Key[];

/** The parser knows steps and rules by these keys, so a template with one would pass for them. */
const BRANDS = ['~remold', '~rule', '~standard'];

/** Every key with one leading `$` is kept for words, known or not, so that more can be added. */
function wordOf(data: unknown, at: Place): Word | undefined {
  if (!isPlainObject(data)) return undefined;
  const [key, second] = Object.keys(data).filter((name) => /^\$(?!\$)/.test(name));
  if (key === undefined) return undefined;
  if (second) malformed(at, `${quote(key)} and ${quote(second)} cannot share an object; use $pipe`);
  const { [key]: given, ...options } = data;
  return { name: key.slice(1), given, options };
}

function firstOfWord({ given, options }: Word, at: Place): unknown {
  checkedOptions('$firstOf', options, {}, at);
  if (!Array.isArray(given)) malformed(at, 'write $firstOf as { "$firstOf": [path, ...] }');
  return located(at, () => firstOf(...(given as [string])));
}

function pathsOf(data: unknown, at: Place): unknown {
  if (!isPlainObject(data)) return data;
  const word = wordOf(data, at);
  return word?.name === 'firstOf'
    ? firstOfWord(word, at)
    : malformed(at, 'a list starts with a path, a list of paths or $firstOf');
}

/** Reads what a file of format 2 has under `template`. */
export function readTemplate(data: unknown, steps: Readonly<Record<string, AnyStep>>): AnyStep {
  const names = new Map(
    Object.entries({ ...stepNames(), ...steps }).map(([name, step]) => [`$${name}`, step]),
  );

  function namedStep(name: string, at: Place, otherHint = ''): AnyStep {
    const step = names.get(name);
    if (step) return step;
    const near = names.has(`$${name}`) ? `$${name}` : nearKey(name, [...names.keys()]);
    const hint = near ? `; did you mean ${quote(near)}?` : otherHint;
    return malformed(at, `there is no step ${quote(name)}${hint}`);
  }

  function stepOf(step: unknown, at: Place, depth: number): AnyStep {
    checkDepth(depth, at);
    if (typeof step === 'string') return namedStep(step, at);
    if (!isPlainObject(step))
      return malformed(at, `expected a step's name or an object, got ${describe(step)}`);
    const word = wordOf(step, at);
    if (!word) return templateOf(step, at, depth);
    const inner = (part: unknown): AnyStep => stepOf(part, at, depth + 1);
    return stepOfWord(word, { at, mark: '$', step: inner, template: inner });
  }

  function ruleOf(rule: unknown, at: Place, depth: number): unknown {
    if (typeof rule === 'string') {
      if (!rule.startsWith('$')) return rule;
      return namedStep(rule, at, `; for a path, write [${quote(rule)}]`);
    }
    if (Array.isArray(rule))
      return rule.map((part, index) => (index ? stepOf(part, at, depth) : pathsOf(part, at)));
    if (!isPlainObject(rule))
      return malformed(at, `expected a path, a step, an array or an object, got ${describe(rule)}`);
    const word = wordOf(rule, at);
    if (word?.name === 'firstOf') return firstOfWord(word, at);
    if (word?.name !== 'constant') return stepOf(rule, at, depth);
    checkedOptions('$constant', word.options, {}, at);
    return constant(word.given);
  }

  function templateOf(template: Fields, at: Place, depth: number): Template {
    const rules = Object.entries(template).map(([written, rule]) => {
      const key = written.replace(/^\$/, '');
      if (BRANDS.includes(key)) malformed(at, `the key ${quote(key)} is reserved`);
      return [key, ruleOf(rule, [...at, key], depth + 1)];
    });
    return Object.fromEntries(rules) as Template;
  }

  return stepOf(data, [], 0);
}
