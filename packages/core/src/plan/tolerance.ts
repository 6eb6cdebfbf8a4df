import type { Finding } from '../errors/issue';
import type { Mapper } from '../types/mapper';
import type { TolerantOptions, ToleratedIssue } from '../types/tolerant';
import { isWrapper, type AnnotatedNode, type Node, type Resolve } from './nodes';
import type { Run, State } from './run';

/**
 * From `tolerant`. Its step is the plain plan, which is what tools and other derivations see. The
 * functions live on the node for tree-shaking.
 */
export interface TolerantNode extends AnnotatedNode, TolerantOptions {
  readonly isHook: true;
  /** Returns the plan that engines run in place of this node. */
  readonly expand: (node: TolerantNode) => Node;
  /** Returns the mapper for a list of the records of `plan`, which drops the bad ones. */
  readonly listMapperOf: (plan: Node) => Mapper<unknown>;
  /** Makes the `many` of a new mapper drop bad records. */
  readonly equip: (map: Mapper<unknown>) => Mapper<unknown>;
}

export function isTolerant(node: Node): node is TolerantNode {
  return 'onIssue' in node;
}

/** The `tolerant` node around a whole plan, if there is one. */
export function toleranceOf(plan: Node): TolerantNode | undefined {
  if (isTolerant(plan)) return plan;
  return isWrapper(plan) ? toleranceOf(plan.step) : undefined;
}

/** Handles a step that failed on `input` with the findings from `mark` on. Returns a result or `FAILED`. */
export type Recover = (input: unknown, state: State, mark: number) => unknown;

/** Runs its step, and lets `linkRecover` handle a failure. Generated code has it inline. */
export interface CatchNode extends AnnotatedNode {
  readonly linkRecover: (resolve: Resolve) => Recover;
  /** Receives the step's result if it succeeds. */
  readonly finish?: Run;
}

export function isCatch(node: Node): node is CatchNode {
  return 'linkRecover' in node;
}

/** A tolerated issue on its way to `onIssue`. */
export interface Report extends Omit<ToleratedIssue, 'issue'>, Partial<TolerantOptions> {
  readonly finding: Finding;
  /** The plain mapper would also have succeeded here, as with a `fallback`. */
  readonly isExpected?: boolean;
}

/** A result that was reached by tolerating issues. */
export interface Recovered {
  readonly value: unknown;
  readonly reports: readonly Report[];
}

/** The result that a failure carries, if its only finding is a carrier. See `derive/tolerant/carrier.ts`. */
export function recoveredIn(findings: readonly Finding[], mark = 0): Recovered | undefined {
  const only = findings.length === mark + 1 ? findings[mark] : undefined;
  return (only as { recovered?: Recovered } | undefined)?.recovered;
}
