import { actionsOf, headOf } from '../../plan/questions/presence';
import { parseRule, parseStep } from '../../parse/parse';
import type { Field } from '../../plan/fields';
import type { Node } from '../../plan/nodes';
import { isObject } from '../../engines/closures/property';
import { check } from '../../steps/combinators/check/check';
import { copyNode } from '../../steps/combinators/copy/copy';
import { fallback } from '../../steps/combinators/fallback/fallback';
import { objectNode } from '../../steps/object/object';
import { parseSteps, pipeNode } from '../../steps/combinators/pipe/node';
import { presenceNode } from '../../steps/combinators/presence/node';
import { when } from '../../steps/combinators/when/when';
import { defaultMaker } from '../../parse/parts/default-value';
import { asStep, malformed, type Scope } from '../../parse/parts/scope';
import type { FieldSpec, MapperXOptions } from './types';

type Spec = FieldSpec<Record<string | number, unknown>, unknown>;

function settlesNull(node: Node): boolean {
  const head = headOf(node);
  return head.kind === 'presence' && !['step', 'refuse'].includes(actionsOf(head).ifNull);
}

function stepOf(spec: Spec, scope: Scope): Node {
  let step = parseSteps([spec.validate, spec.transform].filter(Boolean), scope, parseStep);
  if (!spec.nullable && !settlesNull(step)) {
    const notNull = check((value) => value !== null, 'null is not allowed; set nullable: true');
    step = pipeNode([parseStep(notNull, scope), step]);
  }
  // Not `withDefault`, which would also replace `null`.
  if (spec.default !== undefined) {
    const makeDefault = defaultMaker(spec.default, scope.at);
    step = {
      ...parseStep(when('.', undefined, makeDefault, asStep(step)), scope),
      acceptsMissing: true,
    };
  }
  const omitsMissing = spec.required === false && spec.default === undefined;
  return presenceNode(step, { omitsMissing, keepsNull: spec.nullable });
}

function fieldOf(key: string, given: unknown, { skipInvalid }: MapperXOptions): Field {
  const scope: Scope = { at: [key], options: {} };
  if (isObject(given) && '~rule' in given) {
    const field = parseRule(key, given, scope);
    if (field.kind !== 'computed' || field.makeDefault || !skipInvalid) return field;
    return { ...field, makeDefault: () => undefined };
  }

  const from = isObject(given) ? given.from : given;
  if (typeof from !== 'string' && typeof from !== 'number') {
    return malformed([key], 'expected a source key, { from } or mx.computed');
  }
  let step = isObject(given) ? stepOf(given as unknown as Spec, scope) : copyNode();
  if (skipInvalid) step = parseStep(fallback(asStep(step), undefined), scope);
  return { kind: 'read', key, paths: [{ keys: [String(from)] }], gathers: false, step };
}

function warnOfExtra(keys: string[]): void {
  console.warn(`Extra fields: ${keys.join(', ')}`);
}

export function translate(schema: object, options: MapperXOptions): Node {
  const fields = Object.entries(schema).map(([key, given]) => fieldOf(key, given, options));
  return objectNode(fields, { unknownKeys: options.strict ? warnOfExtra : undefined });
}
