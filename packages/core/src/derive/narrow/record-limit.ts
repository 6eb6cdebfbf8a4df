import { coreOf } from '../../plan/questions/presence';
import { someNode } from '../../plan/questions/search';
import type { Field } from '../../plan/fields';
import type { Node } from '../../plan/nodes';
import { isWholeSource } from '../../plan/path';
import { mapSteps, stepsOf } from '../../plan/rewrite';
import { FAILED, type State } from '../../plan/run';
import { fail } from '../../engines/closures/fail';
import { hookNode, isHook, runOnCopy, type Hook, type LinkHook } from './hook';
import { createTally, sizeOf, tooLarge } from './tally';

const MIN_ALLOWANCE = 100_000;
const ALLOWANCE_PER_RECORD = 100;

interface LimitedState extends State {
  readonly maxRecords?: number;
}

const linkCounter: LinkHook = ({ step }, resolve) => {
  const run = resolve(step);
  return (source, state) => {
    const { tally, maxRecords } = state as LimitedState;
    if (!tally) return run(source, state);
    const limit = maxRecords ?? Math.max(MIN_ALLOWANCE, ALLOWANCE_PER_RECORD * tally.topLevel);
    if (tally.exceeded === undefined && ++tally.requested <= limit) return run(source, state);

    const fault = tooLarge((tally.exceeded ??= limit));
    fail(state, fault.code, fault.text, fault);
    // No `fallback` or `either` recovers from a halt.
    state.halted = true;
    return FAILED;
  };
};

/** The function lives on the node, so that `tolerant` alone does not bundle the counters. */
export interface CountingNode extends Hook {
  readonly counted: (node: Node) => Node;
}

const linkCounting: LinkHook = ({ step }, resolve) => resolve(counted(step));

function mayMapRecords(node: Node): boolean {
  return node.kind === 'object' || node.kind === 'lazy' || stepsOf(node).some(mayMapRecords);
}

/** Marks an `onRequest` field's step. Counters are added on linking, so tools do not see them. */
export function countingRecords(step: Node): Node {
  if (isHook(step, linkCounting) || !mayMapRecords(step)) return step;
  // Keep `each` outermost: a rule with several paths checks for it to locate its issues.
  if (step.kind === 'each') return mapSteps(step, countingRecords);
  const node: CountingNode = { ...hookNode(step, linkCounting), counted };
  return node;
}

export function isCounter(node: Node): node is Hook {
  return isHook(node, linkCounter) || isHook(node, linkCounting);
}

/** A nested template that reads the source of its parent is a part of the same record. */
function isGroup(field: Field): boolean {
  return field.kind === 'read' && field.step.kind === 'object' && field.paths.every(isWholeSource);
}

function countedInside(node: Node): Node {
  if (node.kind !== 'object') return mapSteps(node, counted);
  const fields = node.fields.map((field) =>
    field.step ? { ...field, step: (isGroup(field) ? countedInside : counted)(field.step) } : field,
  );
  return { ...node, fields };
}

const countedNodes = /* @__PURE__ */ new WeakMap<Node, Node>();

/** A copy in which each template counts a record before it maps it. */
export function counted(node: Node): Node {
  let result = countedNodes.get(node);
  if (!result) {
    if (isHook(node, linkCounter)) result = node;
    else if (isHook(node, linkCounting)) result = counted(node.step);
    else if (node.kind === 'object') result = hookNode(countedInside(node), linkCounter);
    else result = countedInside(node);
    countedNodes.set(node, result).set(result, result);
  }
  return result;
}

export function countsRecords(plan: Node): boolean {
  return someNode(plan, isCounter);
}

interface LimitNode extends Hook {
  readonly maxRecords: number | undefined;
}

const linkLimit: LinkHook = (node, resolve) => {
  const { step, maxRecords: own } = node as LimitNode;
  const run = resolve(step);
  const acceptsList = coreOf(step).kind === 'each';
  return (source, state) => {
    const outer = (state as LimitedState).maxRecords;
    const maxRecords = outer === undefined ? own : Math.min(outer, own ?? outer);
    const tally = state.tally ?? createTally((acceptsList && sizeOf(source)) || 1);
    return runOnCopy<LimitedState>({ tally, maxRecords }, run, source, state);
  };
};

/** Sets the limit for a plan. It also starts the count, unless the caller keeps one for several records. */
export function withRecordLimit(plan: Node, maxRecords: number | undefined): Node {
  const node: LimitNode = { ...hookNode(plan, linkLimit), maxRecords };
  return node;
}

/** Does not resolve `lazy`, since adapters call this before its targets are defined. */
export function hasRecordLimit(plan: Node): boolean {
  return someNode(plan, (node) => 'maxRecords' in node, ['lazy']);
}
