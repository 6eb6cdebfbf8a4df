import type { MakeDefault, Node, Resolve } from './nodes';
import type { Path } from './path';
import type { FieldRun } from './run';

export type Field = ReadField | ComputedField;

/** `result` is the object being built. Fields that share a guard use it to recognize the same run. */
export type Predicate = (source: unknown, context: unknown, result?: object) => unknown;

/** A user's function that receives the source. With `reads`, it receives only those paths. */
export interface SourceFunction {
  readonly written: (...parameters: never) => unknown;
  readonly reads?: readonly Path[];
}

interface BaseField {
  readonly key: string;
  readonly isVisible?: Predicate;
  /** The user's predicates that `isVisible` calls. */
  readonly guards?: readonly SourceFunction[];
  /** From `visibleIf.all`: the guard needs `result`, which generated code has not made yet. */
  readonly sharesGuard?: boolean;
  /** The field is mapped for the checks and computed fields of its object, and left out of the result. */
  readonly isWithheld?: boolean;
  /** From `onRequest`: neither the field nor its guard runs. `narrow` and `partial` clear this to include it. */
  readonly isOnRequest?: boolean;
  /** The `narrow` call that requested this `onRequest` field. */
  readonly requestedBy?: object;
}

/** A nested template is a field that reads `.`, with an object node as its step. */
export interface ReadField extends BaseField {
  readonly kind: 'read';
  /** Alternatives, of which the first with a value is read, unless `gathers` is set. Empty for `constant`. */
  readonly paths: readonly Path[];
  /** The step receives an array with one value for each path. */
  readonly gathers: boolean;
  readonly step: Node;
  /** From `fromContext`: the value comes from the context, so it may differ by viewer. */
  readonly readsContext?: boolean;
  /** Builds a custom closure for the field. `partial` and `reverse` set it, along with the flags below. */
  readonly link?: (field: ReadField, resolve: Resolve) => FieldRun;
  /** Sending a value for this field is a `forbidden` issue unless this passes. Omitting it is allowed. */
  readonly mayWrite?: Predicate;
  /** The field is absent unless something was sent for it, and a `null` parent counts as `null`. */
  readonly isPatch?: boolean;
  /** Omits the field if its value would be an empty object. */
  readonly dropsEmpty?: boolean;
}

export interface ComputedField extends BaseField {
  readonly kind: 'computed';
  readonly compute: (mapped: unknown, source: unknown, context: unknown) => unknown;
  /** From the option `reads`: the user's function, which `compute` wraps, and its paths. */
  readonly declared?: SourceFunction;
  /** From the option `needs`: the only fields of the model that `compute` receives. */
  readonly needs?: readonly string[];
  readonly makeDefault?: MakeDefault;
  /** The keys that were already withheld when this field was added. Unset until another key is withheld. */
  readonly unseen?: readonly string[];
  /** From the option `as`: the step that the computed value goes through. */
  readonly step?: Node;
}
