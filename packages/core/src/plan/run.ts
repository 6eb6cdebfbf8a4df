import type { Finding } from '../errors/issue';

/**
 * Returned in place of a result, with the reasons in `State.findings`. It is a registered symbol
 * because steps from the ESM and CommonJS copies can meet in one mapper.
 */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for('remold.failed');
export type Failed = typeof FAILED;

/** For hot paths. Asking for the type first spares the engine a general comparison. */
export function isFailed(value: unknown): value is Failed {
  return typeof value === 'symbol' && value === FAILED;
}

/** Runs one node on one value. */
export type Run<Result = unknown> = (value: unknown, state: State) => Result | Failed;

/** All that changes while one source is mapped. No two mappings in flight share one. */
export interface State {
  readonly context: unknown;
  readonly findings: Finding[];
  /** A call is running on this state, or has failed on it. Otherwise the next call may reuse it. */
  isTaken: boolean;
  /** After `FAILED`: the part of that result that did map. */
  partial?: unknown;
  readonly redact?: boolean;
  /** Nothing may go on or recover: the data is circular or too deep. */
  halted?: boolean;
  /** The source is a query string, where a list of one looks like a lone value. */
  loneValueIsList?: boolean;
  /** The innermost `lazy` step that is running. */
  trail?: Visit;
  /** How many `either` steps are trying alternatives now. */
  alternatives?: number;
  /** One of them has an alternative left, which may meet the current value again. */
  mayRetry?: boolean;
  /** Inside an `either`: what each target of a `lazy` step gave for each value. */
  outcomes?: Outcomes[];
  /** Results that generated code had made before an issue, last first, for the closures to take over. */
  replays?: (() => unknown)[];
  /** What the fields of the innermost object with checks or withheld fields have given so far. */
  fieldLog?: FieldLog;
  /** Shared by all records of one call, for the record limit of `narrow`. */
  tally?: Tally;
}

export interface Tally {
  /** How many records the call was handed. */
  topLevel: number;
  /** How many records were mapped under fields on request. */
  requested: number;
  /** The limit that the call has gone past, if it has. */
  exceeded?: number;
}

/** A `lazy` step at one value. */
export interface Visit {
  readonly step: object;
  readonly value: unknown;
  readonly outer: Visit | undefined;
  /** 1 for the outermost. */
  readonly depth: number;
  readonly shared: Shared;
}

/**
 * What the levels under the outermost `lazy` step have worked out. A step that looks at a whole
 * value keeps its answers here, so that its time does not grow with the depth of the data.
 */
export interface Shared {
  /** For `unique`: a number for each value, the same for equal values. */
  ids?: Map<unknown, number>;
  /** For `bestFit`: by a set of steps, how many values they read of each object. */
  reads?: Map<unknown, Map<object, number>>;
  /** For `bestFit`: where each object that a `lazy` step returned came from. Kept only once this is set. */
  sources?: Map<unknown, Pick<Visit, 'step' | 'value'>>;
  /** For `bestFit`: how many values were converted for each of those objects. */
  converted?: Map<unknown, number>;
  /** For `reverse` of a union: by context and value, whether each step could have returned that value. */
  couldGive?: Map<unknown, Map<unknown, Map<object, boolean>>>;
  /** For a `check` under `partial`: the outcomes of mapping values whole. */
  rehearsed?: Outcomes[];
}

export interface FieldLog {
  /** By field: its value, `HIDDEN` or `FAILED`. A field that has not run has no entry. */
  readonly values: Map<object, unknown>;
  /** By key: the findings of withheld fields, which do not count until the field is read. */
  readonly setAside: Map<string, readonly Finding[]>;
  /** The findings of withheld fields that the running field has tried to read. */
  readonly touched: Finding[];
  /** The findings of withheld fields that a field of the result turned out to need. */
  readonly needed: Finding[];
}

export interface Outcomes {
  readonly step: object;
  readonly context: unknown;
  readonly redact: boolean | undefined;
  readonly byValue: Map<unknown, unknown>;
  /** Each different list of issues among the failures, by its text. */
  readonly refusals: Map<string, readonly Finding[]>;
  /** How many keys the paths of those issues hold. */
  pathKeys: number;
}

export function createState(context?: unknown): State {
  return { context, findings: [], isTaken: false };
}

/** What a field gives when `visibleIf` leaves it out. Unlike an absent one, it is never written. */
export const HIDDEN: unique symbol = /* @__PURE__ */ Symbol.for('remold.hidden');

/** Runs one field on the source of its object. `mapped` is the result so far. */
export type FieldRun = (source: unknown, state: State, mapped: Record<string, unknown>) => unknown;
