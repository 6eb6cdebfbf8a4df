import type { LazyNode, Node, Resolve } from '../../../plan/nodes';
import { isFailed, type Run } from '../../../plan/run';
import { failThrown } from '../../../engines/closures/attempt';
import { failMissing, halt } from '../../../engines/closures/fail';
import { foldPaths } from '../../../engines/closures/folded-paths';
import { isObject } from '../../../engines/closures/property';
import { defineStep, functionAt, stepBuilder } from '../../../parse/parts/scope';
import type { Output } from '../../../types/output';
import type { AnyStep } from '../../../types/rule';
import type { Step, Wraps } from '../../../types/step';
import { outcomesOf, recall, remember } from './outcomes';

const MAX_DEPTH = 512;

function linkLazy(node: LazyNode, resolve: Resolve): Run {
  let run: Run | undefined;
  return (value, state) => {
    run ??= resolve(node.target());
    if (value === undefined && !node.target().acceptsMissing) return failMissing(state);

    const outer = state.trail;
    const canRecur = isObject(value);
    for (let visit = outer; canRecur && visit; visit = visit.outer) {
      if (visit.value === value && visit.step === node)
        return halt(state, 'circular', 'this object holds itself');
    }
    const depth = (outer?.depth ?? 0) + 1;
    if (depth > MAX_DEPTH) return halt(state, 'too_deep', `nested past ${MAX_DEPTH} levels`);

    const outcomes = canRecur && state.alternatives ? outcomesOf(node.target(), state) : undefined;
    const mark = state.findings.length;
    let result: unknown;
    if (outcomes?.byValue.has(value)) {
      result = recall(outcomes, value, state);
      if (isFailed(result)) foldPaths(state, mark, !outer);
      return result;
    }

    state.trail = { step: node, value, outer, depth, shared: outer?.shared ?? {} };
    // `attempt` is inlined: in a recursive mapper, each extra stack frame is repeated 512 times.
    try {
      result = run(value, state);
    } catch (cause) {
      result = failThrown(state, cause);
    }
    if (isObject(result)) outer?.shared.sources?.set(result, state.trail);
    state.trail = outer;
    if (isFailed(result)) foldPaths(state, mark, !outer);
    if (outcomes && state.mayRetry) remember(outcomes, value, result, state, mark);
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
): NoInfer<Step<Output<Target>> & Wraps<Target>> {
  // An inline template that contains this step must get the same node, or the plan is infinite.
  const nodes = new WeakMap<object, Map<string, LazyNode>>();
  return defineStep((scope, parseStep) => {
    functionAt(scope.at, getStep);
    const inMapper = nodes.get(scope.options) ?? new Map<string, LazyNode>();
    nodes.set(scope.options, inMapper);

    const place = JSON.stringify([!scope.sharesSource, [...new Set(scope.knownKeys)]]);
    let target: Node | undefined;
    const node: LazyNode = inMapper.get(place) ?? {
      kind: 'lazy',
      acceptsMissing: true,
      target: () => (target ??= parseStep(getStep(), scope)),
      link: linkLazy,
    };
    inMapper.set(place, node);
    return node;
  });
});
