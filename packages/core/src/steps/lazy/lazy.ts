import type { Finding } from '../../errors/issue';
import type { LazyNode, Node, Resolve } from '../../plan/nodes';
import type { Outcome, Run, State } from '../../plan/run';
import { attempt } from '../../runtime/attempt';
import { fail, failMissing, halt } from '../../runtime/fail';
import { isObject } from '../../runtime/property';
import { defineStep, functionAt, stepBuilder } from '../../template/scope';
import type { Output } from '../../types/output';
import type { AnyStep } from '../../types/rule';
import type { Step } from '../../types/step';

const MAX_DEPTH = 512;

const copyOf = (finding: Finding): Finding => ({ ...finding });

/**
 * The alternatives of a recursive `either` meet the same values again, twice as often with each
 * level. Remembering the outcome keeps that linear, and runs user functions once for each value.
 */
function runOnce(node: Node, run: Run, value: unknown, state: State): unknown {
  const { context, redact, findings } = state;
  const byStep = (state.outcomes ??= new Map<object, Map<unknown, Outcome>>());
  const outcomes = byStep.get(node) ?? new Map<unknown, Outcome>();
  byStep.set(node, outcomes);

  const known = outcomes.get(value);
  if (known && known.context === context && known.redact === redact) {
    for (const finding of known.findings) fail(state, finding.code, finding.reason, finding);
    state.partial = known.partial;
    return known.result;
  }
  const mark = findings.length;
  const result = attempt(run, value, state);
  const found = findings.slice(mark).map(copyOf);
  outcomes.set(value, { context, redact, result, partial: state.partial, findings: found });
  return result;
}

function linkLazy(node: LazyNode, resolve: Resolve): Run {
  let run: Run | undefined;
  return (value, state) => {
    run ??= resolve(node.target());
    if (value === undefined && !node.target().takesMissing) return failMissing(state);

    const trail = (state.trail ??= []);
    const canRecur = isObject(value);
    if (canRecur && trail.some((visit) => visit.value === value && visit.step === node)) {
      return halt(state, 'circular', 'this object holds itself');
    }
    if (trail.length >= MAX_DEPTH)
      return halt(state, 'too_deep', `nested past ${MAX_DEPTH} levels`);

    trail.push({ step: node, value });
    const result =
      canRecur && state.alternatives
        ? runOnce(node.target(), run, value, state)
        : attempt(run, value, state);
    trail.pop();
    return result;
  };
}

/**
 * Refers to a step that is defined later, or to the mapper itself. TypeScript needs the type of a
 * recursive mapper written out.
 *
 * @example
 * const toFolder: Mapper<Folder> = mapper({ name: string, folders: each(lazy(() => toFolder)) });
 */
export const lazy = /* @__PURE__ */ stepBuilder(function lazy<const Target extends AnyStep>(
  getStep: () => Target,
): NoInfer<Step<Output<Target>>> {
  // An inline template that holds this step must find the same node again, or the plan has no end.
  const nodes = new WeakMap<object, Map<string, LazyNode>>();
  return defineStep((scope, parseStep) => {
    functionAt(scope.at, getStep);
    const inMapper = nodes.get(scope.options) ?? new Map<string, LazyNode>();
    nodes.set(scope.options, inMapper);

    const place = JSON.stringify([!scope.sharesSource, [...new Set(scope.knownKeys)]]);
    let target: Node | undefined;
    const node: LazyNode = inMapper.get(place) ?? {
      kind: 'lazy',
      takesMissing: true,
      target: () => (target ??= parseStep(getStep(), scope)),
      link: linkLazy,
    };
    inMapper.set(place, node);
    return node;
  });
});
