import { formatPath } from '../../errors/format';
import type { Key } from '../../errors/issue';
import type { Field } from '../../plan/fields';
import type { Node } from '../../plan/nodes';
import type { MapperOptions } from '../../types/options';
import type { Step } from '../../types/step';

/** Where in a template the parser is, and what applies there. */
export interface Scope {
  readonly at: readonly Key[];
  /** The options of the enclosing mapper, which inline and nested templates inherit. */
  readonly options: MapperOptions;
  /** The source is that of the enclosing template, which looks for unknown keys itself. */
  readonly sharesSource?: boolean;
  /** Keys of the source that an enclosing `variant` or `when` has read. */
  readonly knownKeys?: readonly string[];
}

export type ParseStep = (step: unknown, scope: Scope) => Node;
export type ParseRule = (key: string, rule: unknown, scope: Scope) => Field;

/** Makes the node of a step. The parser comes as an argument, so that no step has to import it. */
export type PlanStep = (scope: Scope, parseStep: ParseStep) => Node;

/** Makes the field of a rule such as `computed`. */
export type PlanRule = (
  key: string,
  scope: Scope,
  parseRule: ParseRule,
  parseStep: ParseStep,
) => Field;

/** Not a plain object, so that a copy made by `{ ...step }` can be told from the step itself. */
class TemplateStep {
  readonly '~remold': PlanStep;

  constructor(plan: PlanStep) {
    this['~remold'] = plan;
  }
}

/** A step is parsed where it is used, because only there are the inherited options known. */
export function defineStep<Result extends Step>(plan: PlanStep): Result {
  return new TemplateStep(plan) as unknown as Result;
}

/** Marks a function that makes a step. Left uncalled, it would run as a user's function. */
export function stepBuilder<Build extends object>(build: Build): Build {
  return Object.assign(build, { '~remold': mistake('call it, as in optional(string)') });
}

/** Stands where a step is wanted, and says what is wrong there. */
export function mistake(reason: string): PlanStep {
  return ({ at }) => malformed(at, reason);
}

/** The scope for a part of the current value: a field, an item, or what an earlier step gave. */
export function inside({ at, options }: Scope): Scope {
  return { at, options };
}

export function malformed(at: readonly Key[], reason: string): never {
  throw new TypeError(`Invalid template${at.length ? ` at "${formatPath(at)}"` : ''}: ${reason}`);
}

export function functionAt<Callback>(at: readonly Key[], callback: unknown): Callback {
  return typeof callback === 'function'
    ? (callback as Callback)
    : malformed(at, 'expected a function');
}

/** Lets a part of a plan stand where a step is wanted. */
export function asStep(node: Node): Step {
  return defineStep(() => node);
}
