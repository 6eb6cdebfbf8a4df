import { isObject, type Fields } from '../engine/property';
import { formatPath } from '../errors/format';
import type { Key } from '../errors/issue';
import type { Field, Node } from '../plan/nodes';
import type { MapperOptions } from '../types/options';
import type { Step } from '../types/step';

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

export type PlanStep = (scope: Scope) => Node;
export type PlanRule = (key: string, scope: Scope) => Field;

/** A step is parsed where it is used, because only there are the inherited options known. */
export function defineStep<Result extends Step>(plan: PlanStep): Result {
  const step: Step = { '~remold': plan };
  return step as Result;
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

/** Also true for the plain objects of another realm, such as a test runner's. */
export function isPlainObject(value: unknown): value is Fields {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}
