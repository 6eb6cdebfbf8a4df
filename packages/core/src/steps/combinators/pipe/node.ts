import { followsOptional, refusesBlank } from '../../../plan/questions/presence';
import { traitsOf } from '../../../plan/questions/traits';
import type { Node, PipeNode, Resolve } from '../../../plan/nodes';
import { FAILED, isFailed, type Run, type State } from '../../../plan/run';
import { failWithPartial } from '../../../engines/closures/fail';
import { inside, type ParseStep, type Scope } from '../../../parse/parts/scope';
import { copyNode } from '../copy/copy';

/**
 * Runs a step on a value that an earlier step left absent, so that a default can apply. A `missing`
 * issue is discarded: only running `lazy` or a Standard Schema shows whether it has a default.
 */
export function fillAbsent(run: Run, state: State): unknown {
  const { findings } = state;
  const mark = findings.length;
  const value = run(undefined, state);
  if (value !== FAILED || findings[mark]?.code !== 'missing') return value;
  findings.length = mark;
  return undefined;
}

function linkPipe(node: PipeNode, resolve: Resolve): Run {
  const stages = node.steps.map((step, index) => ({
    run: resolve(step),
    acceptsMissing: step.acceptsMissing,
    mayGetAbsent: followsOptional(node, index),
  }));

  return (value, state) => {
    for (const stage of stages) {
      if (value !== undefined || !stage.mayGetAbsent) value = stage.run(value, state);
      else if (stage.acceptsMissing) value = fillAbsent(stage.run, state);
      // Drop an earlier step's partial result: it may hold fields that a later step would remove.
      if (isFailed(value))
        return stage === stages.at(-1) ? FAILED : failWithPartial(state, undefined);
    }
    return value;
  };
}

export function pipeNode(nodes: readonly Node[]): Node {
  if (nodes.length < 2) return nodes[0] ?? copyNode();
  const steps = nodes.flatMap((node) => (node.kind === 'pipe' ? node.steps : node)) as [
    Node,
    ...Node[],
  ];
  // Blank text is still blank after `string` and `check`, so the next step decides whether it is valid.
  const reader =
    steps.find(
      (step) => step.kind !== 'check' && (step.kind !== 'convert' || step.name !== 'string'),
    ) ?? steps[0];
  const blankIsNull = steps[0].blankIsNull || refusesBlank(reader);
  return { kind: 'pipe', ...traitsOf(steps[0]), blankIsNull, steps, link: linkPipe };
}

export function parseSteps(steps: readonly unknown[], scope: Scope, parseStep: ParseStep): Node {
  // Spread first, because `map` skips holes in a sparse array.
  return pipeNode([...steps].map((step, index) => parseStep(step, index ? inside(scope) : scope)));
}
