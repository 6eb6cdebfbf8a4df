import { formatPath } from '../../errors/format';
import type { Key } from '../../errors/issue';
import type { Field } from '../../plan/fields';
import type { Node } from '../../plan/nodes';
import type { MapperOptions } from '../../types/options';
import type { Step } from '../../types/step';

/** The parser's position in a template, and the settings that apply there. */
export interface Scope {
  readonly at: readonly Key[];
  /** The options of the enclosing mapper, which inline and nested templates inherit. */
  readonly options: MapperOptions;
  /** This step reads the same object as the enclosing template, which does the check for unknown keys. */
  readonly sharesSource?: boolean;
  /** Keys of the source that an enclosing `variant` or `when` has read. */
  readonly knownKeys?: readonly string[];
}

export type ParseStep = (step: unknown, scope: Scope) => Node;
type ParseRule = (key: string, rule: unknown, scope: Scope) => Field;

/** Builds a step's node. The parser is passed in, so that steps need not import it. */
export type PlanStep = (scope: Scope, parseStep: ParseStep) => Node;

/** Builds the field of a rule such as `computed`. */
export type PlanRule = (
  key: string,
  scope: Scope,
  parseRule: ParseRule,
  parseStep: ParseStep,
) => Field;

/** A class, so that a copy made by `{ ...step }` can be told apart from the step itself. */
class TemplateStep {
  declare readonly '~remold': PlanStep;

  constructor(plan: PlanStep) {
    this['~remold'] = plan;
  }
}

/** `plan` runs at each place where the step is used, since the inherited options are known only there. */
export function defineStep<Result extends Step>(plan: PlanStep): Result {
  return new TemplateStep(plan) as unknown as Result;
}

/** Makes it an error to use `optional` and the like uncalled, which would pass for a user's function. */
export function stepBuilder<Build extends object>(build: Build): Build {
  return Object.assign(build, { '~remold': mistake('call it, as in optional(string)') });
}

/** A step that throws `reason` when it is parsed. */
export function mistake(reason: string): PlanStep {
  return ({ at }) => malformed(at, reason);
}

/** The scope for a new value: a field, an item, or the result of an earlier step. */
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

/** Wraps a node so that it can be used as a step in a template. */
export function asStep(node: Node): Step {
  return defineStep(() => node);
}
