import type { Finding } from '../errors/issue';

/**
 * Returned in place of a result, with the reasons in `State.findings`. It is a registered symbol
 * because steps from the ESM and CommonJS copies can meet in one mapper.
 */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for('remold.failed');
export type Failed = typeof FAILED;

/** For hot paths: testing the type first lets V8 avoid a slow generic comparison. */
export function isFailed(value: unknown): value is Failed {
  return typeof value === 'symbol' && value === FAILED;
}

/** Runs one node on one value. */
export type Run<Result = unknown> = (value: unknown, state: State) => Result | Failed;

/** The mutable state of mapping one source. Concurrent calls never share one. */
export interface State {
  readonly context: unknown;
  readonly findings: Finding[];
  /** A call is running on this state, or has failed on it. Otherwise the next call may reuse it. */
  isTaken: boolean;
  /** After `FAILED`: the part of that result that did map. */
  partial?: unknown;
  readonly redact?: boolean;
  /** The data is circular or too deep, so no step may continue or recover. */
  halted?: boolean;
  /** The source is a query string, where a list of one item looks like a single value. */
  loneValueIsList?: boolean;
  /** The innermost `lazy` step that is running. */
  trail?: Visit;
  /** How many `either` steps are trying alternatives now. */
  alternatives?: number;
  /** One of those `either` steps has an alternative left, which may map the current value again. */
  mayRetry?: boolean;
  /** Inside an `either`: a cache of each `lazy` target's outcome for each value. */
  outcomes?: Outcomes[];
  /** For the closures to replay, last first: a function that fails again, and the results before it. */
  replays?: unknown[];
  /** The field results so far of the innermost object that has checks or withheld fields. */
  fieldLog?: FieldLog;
  /** Shared by all records of one call, for the record limit of `narrow`. */
  tally?: Tally;
}

export interface Tally {
  /** How many records were passed to the call. */
  topLevel: number;
  /** How many records were mapped under `onRequest` fields. */
  requested: number;
  /** The limit that was exceeded, if any. */
  exceeded?: number;
}

/** One run of a `lazy` step on one value. */
export interface Visit {
  readonly step: object;
  readonly value: unknown;
  readonly outer: Visit | undefined;
  /** 1 for the outermost. */
  readonly depth: number;
  readonly shared: Shared;
}

/**
 * Caches shared by all levels under the outermost `lazy` step. Without them, a step that inspects a
 * whole value would repeat that work at every level of the data.
 */
export interface Shared {
  /** For `unique`: a number for each value, the same for equal values. */
  ids?: Map<unknown, number>;
  /** For `bestFit`: for each set of steps, how many values they read from each object. */
  reads?: Map<unknown, Map<object, number>>;
  /** For `bestFit`: the origin of each object that a `lazy` step returned. Recorded only if the map exists. */
  sources?: Map<unknown, Pick<Visit, 'step' | 'value'>>;
  /** For `bestFit`: how many values were converted for each of those objects. */
  converted?: Map<unknown, number>;
  /** For `reverse` of a union: by context and value, whether each step could have returned that value. */
  couldReturn?: Map<unknown, Map<unknown, Map<object, boolean>>>;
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
  /** The distinct lists of issues among the failures, keyed by their text. */
  readonly refusals: Map<string, readonly Finding[]>;
  /** How many keys the paths of those issues hold. */
  pathKeys: number;
}

export function createState(context?: unknown): State {
  // A failure sets the last three. Adding them then would change the shape, and deoptimize its readers.
  return {
    context,
    findings: [],
    isTaken: false,
    partial: undefined,
    halted: false,
    replays: undefined,
  };
}

/** The result of a field that `visibleIf` hides. The key is left out whatever the option `absent` says. */
export const HIDDEN: unique symbol = /* @__PURE__ */ Symbol.for('remold.hidden');

/** Runs one field on the source of its object. `mapped` is the result so far. */
export type FieldRun = (source: unknown, state: State, mapped: Record<string, unknown>) => unknown;
