import { describe, quote } from '../errors/format';
import type { Key } from '../errors/issue';
import { nearKey } from '../errors/near-key';
import { checkDepth, parseObject } from '../parse/parse';
import { isPlainObject, type Fields } from '../engines/closures/property';
import { parsePath } from '../parse/parts/parse-path';
import { malformed } from '../parse/parts/scope';
import type { AnyStep, Template } from '../types/rule';
import { hasFormatNumber } from './format-number';
import { namedSteps, stepWithArguments } from './keywords';

export interface ParseTemplateOptions {
  /** Your own steps, by the names that the data may use. They override built-in ones. */
  readonly steps?: Readonly<Record<string, AnyStep>>;
}

/**
 * Reads a template that is stored as JSON or YAML, where steps are names. It runs no code from the
 * data, and throws a `TypeError` that names the key if the data is malformed. It accepts format 1;
 * `parseMapper` accepts every format.
 *
 * @example
 * const toEvent = mapper(parseTemplate({ at: ['created_at', 'date'] }));
 */
export function parseTemplate(data: unknown, { steps }: ParseTemplateOptions = {}): Template {
  // A template cannot carry the file's options, and `redact` or `unknownKeys` must not get lost.
  if (hasFormatNumber(data))
    malformed(
      ['remold'],
      'a file with a format number is a whole mapper; read it with parseMapper',
    );
  const names = new Map(Object.entries({ ...namedSteps(), ...steps }));

  function stepOf(step: unknown, at: readonly Key[], depth: number): AnyStep {
    checkDepth(depth, at);
    if (typeof step === 'string') {
      const near = nearKey(step, [...names.keys()]);
      const hint = near ? `; did you mean ${quote(near)}?` : '';
      return names.get(step) ?? malformed(at, `there is no step ${quote(step)}${hint}`);
    }
    if (!isPlainObject(step))
      return malformed(at, `expected a step's name or an object, got ${describe(step)}`);
    const reader = {
      at,
      mark: '' as const,
      step: (inner: unknown) => stepOf(inner, at, depth + 1),
      template: (inner: unknown) => templateOf(inner, at, depth + 1),
    };
    return stepWithArguments(step, reader) ?? templateOf(step, at, depth);
  }

  function ruleOf(rule: unknown, at: readonly Key[], depth: number): unknown {
    if (typeof rule === 'string') return rule;
    if (isPlainObject(rule)) return templateOf(rule, at, depth);
    if (!Array.isArray(rule))
      return malformed(at, `expected a path, an array or an object, got ${describe(rule)}`);
    // Throws for an object, which the parser could mistake for the result of `firstOf`.
    if (isPlainObject(rule[0])) parsePath(rule[0], at);
    return rule.map((part: unknown, index) => (index ? stepOf(part, at, depth) : part));
  }

  function templateOf(template: unknown, at: readonly Key[], depth: number): Template {
    checkDepth(depth, at);
    if (!isPlainObject(template))
      return malformed(at, `expected an object, got ${describe(template)}`);
    const rules = Object.entries(template).map(([key, rule]) => [
      key,
      ruleOf(rule, [...at, key], depth + 1),
    ]);
    return Object.fromEntries(rules) as Template;
  }

  const template = templateOf(data, [], 0);
  // Parsed only to report a bad path now, rather than in the later `mapper` call.
  parseObject(template as Fields, { at: [], options: {} });
  return template;
}
