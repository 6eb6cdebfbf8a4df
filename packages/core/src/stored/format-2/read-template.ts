import { describe, quote } from '../../errors/format';
import type { Key } from '../../errors/issue';
import { nearKey } from '../../errors/near-key';
import { checkDepth } from '../../parse/parse';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { constant } from '../../steps/rules/constant/constant';
import { firstOf } from '../../steps/rules/first-of/first-of';
import { malformed } from '../../parse/parts/scope';
import type { AnyStep, Template } from '../../types/rule';
import { located } from '../keywords';
import { checkedOptions } from './options';
import { stepNames, stepOfKeyword, type Keyword } from './keywords';

type Place = readonly Key[];

/** The parser detects steps and rules by these keys, so a stored template must not contain them. */
const BRANDS = ['~remold', '~rule', '~standard'];

/** Every key with a single leading `$` is reserved for keywords, so that new ones can be added. */
function keywordOf(data: unknown, at: Place): Keyword | undefined {
  if (!isPlainObject(data)) return undefined;
  const [key, second] = Object.keys(data).filter((name) => /^\$(?!\$)/.test(name));
  if (key === undefined) return undefined;
  if (second) malformed(at, `${quote(key)} and ${quote(second)} cannot share an object; use $pipe`);
  const { [key]: given, ...options } = data;
  return { name: key.slice(1), given, options };
}

function firstOfKeyword({ given, options }: Keyword, at: Place): unknown {
  checkedOptions('$firstOf', options, {}, at);
  if (!Array.isArray(given)) malformed(at, 'write $firstOf as { "$firstOf": [path, ...] }');
  return located(at, () => firstOf(...(given as [string])));
}

function pathsOf(data: unknown, at: Place): unknown {
  if (!isPlainObject(data)) return data;
  const keyword = keywordOf(data, at);
  return keyword?.name === 'firstOf'
    ? firstOfKeyword(keyword, at)
    : malformed(at, 'a list starts with a path, a list of paths or $firstOf');
}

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
    const keyword = keywordOf(step, at);
    if (!keyword) return templateOf(step, at, depth);
    const inner = (part: unknown): AnyStep => stepOf(part, at, depth + 1);
    return stepOfKeyword(keyword, { at, mark: '$', step: inner, template: inner });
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
    const keyword = keywordOf(rule, at);
    if (keyword?.name === 'firstOf') return firstOfKeyword(keyword, at);
    if (keyword?.name !== 'constant') return stepOf(rule, at, depth);
    checkedOptions('$constant', keyword.options, {}, at);
    return constant(keyword.given);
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
