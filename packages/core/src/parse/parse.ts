import { describe } from '../errors/format';
import type { Key } from '../errors/issue';
import type { Field } from '../plan/fields';
import type { CallNode, Node, ObjectNode, ObjectOptions } from '../plan/nodes';
import { isWholeSource, type Path } from '../plan/path';
import { isPlainObject, type Fields } from '../engines/closures/property';
import { callNode } from '../steps/combinators/call/call';
import { objectNode } from '../steps/object/object';
import { parseSteps } from '../steps/combinators/pipe/node';
import { presenceNode } from '../steps/combinators/presence/node';
import { schemaNode } from '../steps/combinators/standard-schema/standard-schema';
import { checkNeeds } from './parts/declared-needs';
import { parsePath } from './parts/parse-path';
import {
  inside,
  malformed,
  mistake,
  type PlanRule,
  type PlanStep,
  type Scope,
} from './parts/scope';
import { spellings } from './parts/source-case';
import type { FirstOf } from '../types/rule';
import type { StandardProps } from '../types/standard-schema';
import { withPathPresence } from './path-presence';

interface Branded {
  readonly '~remold'?: PlanStep;
  readonly '~rule'?: PlanRule;
  readonly '~standard'?: StandardProps;
}

const MAX_TEMPLATE_DEPTH = 100;

export function checkDepth(depth: number, at: readonly Key[]): void {
  if (depth > MAX_TEMPLATE_DEPTH)
    malformed(at, 'it is nested too deeply, or holds itself; use lazy(() => step)');
}

function ruleOf(value: unknown): PlanRule | undefined {
  const plan = (value as Branded | undefined)?.['~rule'];
  return typeof plan === 'function' ? plan : undefined;
}

/** The order matters: valibot's schemas are plain objects, and arktype's are functions. */
function stepOf(value: unknown): PlanStep | undefined {
  const { '~remold': plan, '~standard': schema } = (value ?? {}) as Branded;
  if (typeof plan === 'function') {
    return isPlainObject(value)
      ? mistake('a mapper cannot be spread; use extend(mapper, template)')
      : plan;
  }
  if (typeof schema?.validate === 'function') return () => schemaNode(schema);
  // Called as a function, `Date` ignores its argument and returns the current time.
  if (value === Date) return mistake('write date, not Date');
  return typeof value === 'function' ? () => callNode(value as CallNode['call']) : undefined;
}

export function isTemplate(value: unknown): value is Fields {
  return isPlainObject(value) && !stepOf(value) && !ruleOf(value);
}

export function parseStep(step: unknown, scope: Scope): Node {
  if (isTemplate(step)) return parseObject(step, scope);
  const got = ruleOf(step) ? 'a rule, which belongs right after a key' : describe(step);
  return (
    stepOf(step)?.(scope, parseStep) ??
    malformed(scope.at, `expected a step or a template, got ${got}`)
  );
}

/** The plan of a mapper or of a step that stands alone, outside any template. */
export function parsePlan(step: unknown): Node {
  return parseStep(step, { at: [], options: {} });
}

function parseRead(key: string, rule: readonly unknown[], scope: Scope): Field {
  const [from, ...steps] = rule;
  const gathers = Array.isArray(from) && from.length > 0;
  const texts = gathers ? from : ((from as Partial<FirstOf>)?.['~paths'] ?? [from]);
  const paths = [...texts].map((text) => parsePath(text, scope.at));
  const sharesSource = !gathers && isWholeSource(paths[0]!);
  return readField(
    key,
    paths,
    gathers,
    parseSteps(steps, { ...inside(scope), sharesSource }, parseStep),
    scope,
  );
}

function readField(key: string, paths: Path[], gathers: boolean, step: Node, scope: Scope): Field {
  const omitsMissing = scope.options.missing === 'omit';
  if (!gathers) [paths[0], step] = withPathPresence(paths[0]!, step, omitsMissing);
  if (omitsMissing) step = presenceNode(step, { omitsMissing });
  return { kind: 'read', key, paths, gathers, step };
}

export function parseRule(key: string, rule: unknown, scope: Scope): Field {
  if (typeof rule === 'string') return parseRead(key, [rule], scope);
  if (Array.isArray(rule)) return parseRead(key, rule, scope);
  if (isTemplate(rule)) {
    const nested = parseObject(rule, { ...scope, sharesSource: true });
    const step: Node = { ...nested, accepts: 'anything' };
    return { kind: 'read', key, paths: [{ keys: [] }], gathers: false, step };
  }
  const plan = stepOf(rule);
  if (plan) {
    return readField(
      key,
      spellings(key, scope.options.sourceCase).map((name) => ({ keys: [name] })),
      false,
      plan(scope, parseStep),
      scope,
    );
  }
  return (
    ruleOf(rule)?.(key, scope, parseRule, parseStep) ??
    malformed(scope.at, `expected a path, a step or a template, got ${describe(rule)}`)
  );
}

/** `own` holds the options of a mapper that its nested templates do not inherit. */
export function parseObject(template: Fields, scope: Scope, own?: ObjectOptions): ObjectNode {
  const { at, options, sharesSource, knownKeys } = scope;
  checkDepth(at.length, at);
  const fields = Object.entries(template).map(([key, rule]) =>
    parseRule(key, rule, { at: [...at, key], options }),
  );
  checkNeeds(fields, fields, at);
  return objectNode(fields, {
    absent: options.absent,
    unknownKeys: sharesSource ? undefined : options.unknownKeys,
    knownKeys,
    ...own,
    parsedWith: options,
  });
}
