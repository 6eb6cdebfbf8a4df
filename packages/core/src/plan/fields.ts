import type { MakeDefault, Node, Resolve } from './nodes';
import type { Path } from './path';
import type { FieldRun } from './run';

export type Field = ReadField | ComputedField;

/** `result` is the object being filled. Fields that share a guard know by it that they are in one run. */
export type Predicate = (source: unknown, context: unknown, result?: object) => unknown;

/** A function of the user's that is handed the source. With `reads`, it is handed only those paths. */
export interface SourceFunction {
  readonly written: (...parameters: never) => unknown;
  readonly reads?: readonly Path[];
}

interface BaseField {
  readonly key: string;
  readonly isVisible?: Predicate;
  /** The predicates that `isVisible` asks. */
  readonly guards?: readonly SourceFunction[];
  /** From `visibleIf.all`: the guard needs `result`, which generated code has not made yet. */
  readonly sharesGuard?: boolean;
  /** The field is mapped for the checks and computed fields of its object, and left out of the result. */
  readonly isWithheld?: boolean;
  /** From `onRequest`: the field is never run, nor is its guard. `narrow` and `partial` take this off a field that is asked for. */
  readonly isOnRequest?: boolean;
  /** The field was on request, and this call of `narrow` asked for it. */
  readonly requestedBy?: object;
}

/** A nested template is a field that reads `.`, with an object node as its step. */
export interface ReadField extends BaseField {
  readonly kind: 'read';
  /** Unless the field gathers them, several paths are alternatives: the first with a value is read. A rule such as `constant` gathers none. */
  readonly paths: readonly Path[];
  /** The step gets an array with one value for each path. */
  readonly gathers: boolean;
  readonly step: Node;
  /** From `fromContext`: the value comes from the context, so it may differ by viewer. */
  readonly readsContext?: boolean;
  /** Runs the field in place of the usual closure. `partial` and `reverse` set it, with the flags below. */
  readonly link?: (field: ReadField, resolve: Resolve) => FieldRun;
  /** A value that a client sends for this field is `forbidden` unless this holds. Sending none is fine. */
  readonly mayWrite?: Predicate;
  /** The field is absent unless something was sent for it, and a `null` parent counts as `null`. */
  readonly isPatch?: boolean;
  /** The field is absent where it would be an object with no keys. */
  readonly dropsEmpty?: boolean;
}

export interface ComputedField extends BaseField {
  readonly kind: 'computed';
  readonly compute: (mapped: unknown, source: unknown, context: unknown) => unknown;
  /** From the option `reads`: the function that `compute` calls. */
  readonly declared?: SourceFunction;
  /** From the option `needs`: the only fields of the model that `compute` receives. */
  readonly needs?: readonly string[];
  readonly makeDefault?: MakeDefault;
  /** The keys that were withheld when this field was added. If unset, none has been withheld since. */
  readonly unseen?: readonly string[];
  /** From the option `as`: the step that the computed value goes through. */
  readonly step?: Node;
}
