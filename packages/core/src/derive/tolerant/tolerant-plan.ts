import type { Field } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { mapSteps, stepsOf, type Rewrite } from '../../plan/rewrite';
import { FAILED } from '../../plan/run';
import { isTolerant, type TolerantNode } from '../../plan/tolerance';
import { awaitingCalls } from '../../steps/combinators/awaited/async';
import { isRehearsal } from '../../steps/combinators/either/rehearsal';
import type { CountingNode } from '../narrow/record-limit';
import { isTwoPass } from '../narrow/two-passes';
import { carry, unpack } from './carrier';
import { catchNode } from './catch';
import { DROP, tolerantEach, tolerantRecord, tolerantTuple } from './collections';
import { tolerantConverter } from './converters';
import { linkReportingFallback } from './fallback';
import {
  recoveryOf,
  tolerantObject,
  withFallbackAsStep,
  withWatchedGuard,
  type TolerantField,
} from './object';
import { tolerantPipe } from './pipe';
import { recover, replacementOf, type Recovery } from './recovery';
import { tolerantEither } from './unions';

interface Mode {
  /** False inside a field of a patch, where `null` or a shorter list would overwrite stored data. */
  readonly mayReplace: boolean;
  /** Returns the same node if nothing in it can be tolerated. */
  readonly tolerate: Rewrite;
}

function withSteps(node: Node, tolerate: Rewrite): Node {
  const isSame = node.kind !== 'lazy' && stepsOf(node).every((step) => tolerate(step) === step);
  return isSame ? node : mapSteps(node, tolerate);
}

/** For the step of a field or an item, which applies the step's default or `null` itself. */
function withoutOwnRecovery(step: Node, mode: Mode): Node {
  const { mayReplace, tolerate } = mode;
  if (step.kind === 'presence') return withSteps(step, tolerate);
  if (step.kind !== 'pipe' || step.acceptsMissing || !mayReplace) return tolerate(step);
  // The later steps of a pipe must see the replacement of a missing value, so the first makes it.
  const [first] = step.steps;
  const recovery = replacementOf(first);
  if (!recovery) return tolerate(step);
  const head = recovering(tolerate(first), recovery, true);
  const pipe = tolerantPipe(step, (node, index) => (index ? tolerate(node) : head));
  return { ...pipe, acceptsMissing: true };
}

function tolerantField(plain: Field, outer: Mode): TolerantField {
  const field = withWatchedGuard(plain.kind === 'computed' ? withFallbackAsStep(plain) : plain);
  // A bad context is a fault of the application, and not of the data.
  if (!field.step || field.isOnRequest || (field.kind === 'read' && field.readsContext))
    return field;
  const mode = field.kind === 'read' && field.isPatch ? IN_PATCH : outer;
  const gathers = field.kind === 'read' && field.gathers && field.step.kind === 'pipe';
  const step = gathers ? mode.tolerate(field.step) : withoutOwnRecovery(field.step, mode);
  const recovery = recoveryOf(plain, mode.mayReplace);
  return step === field.step && !recovery
    ? field
    : { ...field, step, tolerance: { plain, recovery } };
}

function rewriteObject(node: ObjectNode, mode: Mode): Node {
  if (node.reshape) return node;
  const fields = node.fields.map((field) => tolerantField(field, mode));
  const isSame = fields.every((field, index) => field === node.fields[index]);
  return isSame ? node : tolerantObject(node, fields);
}

/** A tolerant mapper inside another keeps its own `onIssue`, but leaves the call to the outermost. */
function addressing({ step, onIssue }: TolerantNode, { tolerate }: Mode): Node {
  return catchNode(tolerate(step), {
    linkRecover: () => (_, state, mark) => {
      const carried = unpack(state, mark);
      if (!carried) return FAILED;
      const reports = carried.reports.map((report) => ({ onIssue, ...report, isExpected: true }));
      return carry(state, carried.value, reports);
    },
  });
}

function replacing(node: Node, mode: Mode): Node {
  const step = withSteps(node, mode.tolerate);
  const recovery = mode.mayReplace && replacementOf(node);
  return recovery ? recovering(step, recovery, step.acceptsMissing) : step;
}

function recovering(step: Node, recovery: Recovery, acceptsMissing?: boolean): Node {
  return catchNode(step, {
    acceptsMissing,
    linkRecover: () => (_, state, mark) => {
      const recovered = recover(state, mark, recovery);
      return recovered ? carry(state, recovered.value, recovered.reports) : FAILED;
    },
  });
}

function rewriteAnnotated(node: Node & { kind: 'annotated' }, mode: Mode): Node {
  const { tolerate } = mode;
  if (isTolerant(node as Node)) return addressing(node as TolerantNode, mode);
  if (isTwoPass(node as Node)) {
    if (node.step.kind !== 'either') return tolerate(node.step);
    return { ...node, forSecondPass: tolerate } as Node;
  }
  // Counters are added now, so that the steps that run after a recovery have them too.
  const withCounters = (node as Partial<CountingNode>).counted?.(node) ?? node;
  return withCounters === node ? withSteps(node, tolerate) : tolerate(withCounters);
}

function rewrite(node: Node, mode: Mode): Node {
  const { mayReplace, tolerate } = mode;
  switch (node.kind) {
    case 'convert':
      return tolerantConverter(node, mayReplace);
    case 'object':
      return rewriteObject(node, mode);
    case 'each':
    case 'record': {
      const step = withoutOwnRecovery(node.step, mode);
      const recovery = mayReplace ? (replacementOf(node.step) ?? DROP) : undefined;
      return node.kind === 'each'
        ? tolerantEach(node, step, recovery)
        : tolerantRecord(node, step, recovery);
    }
    case 'tuple': {
      const tuple = withSteps(node, tolerate) as typeof node;
      return tuple === node ? node : tolerantTuple(tuple);
    }
    case 'pipe':
      return tolerantPipe(node, tolerate);
    case 'presence':
      return replacing(node, mode);
    case 'fallback':
      return { ...node, step: tolerate(node.step), link: linkReportingFallback };
    case 'either':
      return isRehearsal(node) || withSteps(node, tolerate) === node
        ? node
        : tolerantEither(
            node,
            node.steps.map((step) => tolerate(step)),
          );
    case 'annotated':
      return rewriteAnnotated(node, mode);
    case 'awaited': {
      // The functions after a recovery must be awaited too.
      const step = stepsOf(node.step).length ? awaitingCalls(node.step, node) : node.step;
      return withSteps({ ...node, step }, tolerate);
    }
    case 'bound':
    case 'codec':
    case 'lazy':
    case 'named':
    case 'otherKeys':
    case 'redacted':
    case 'variant':
    case 'when':
      return withSteps(node, tolerate);
    case 'call':
    case 'check':
    case 'copy':
    case 'load':
    case 'schema':
      return node;
  }
}

/** Rewrites each node once, so that a recursive plan stays finite and its cycles are still seen. */
function createMode(mayReplace: boolean): Mode {
  const results = new WeakMap<Node, Node>();
  const tolerate: Rewrite = (node) => {
    if (!results.has(node)) results.set(node, rewrite(node, mode));
    return results.get(node)!;
  };
  const mode = { mayReplace, tolerate };
  return mode;
}

const USUAL = /* @__PURE__ */ createMode(true);
const IN_PATCH = /* @__PURE__ */ createMode(false);

/** Returns the plan that goes on where its type allows. It returns a carrier if it had to. */
export function tolerantPlan(plan: Node): Node {
  return USUAL.tolerate(plan);
}
