import { followsOptional } from '../../plan/questions/presence';
import type { Node, PipeNode } from '../../plan/nodes';
import { FAILED } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { copyNode } from '../../steps/combinators/copy/copy';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { presenceNode } from '../../steps/combinators/presence/node';
import { carry, unpack } from './carrier';
import { catchNode, whenKnown } from './catch';

/** A carrier ends a pipe as any failure does, so the step that receives it runs the rest itself. */
function continuing(step: Node, rest: Node): Node {
  const node = catchNode(step, {
    linkRecover: (resolve) => (_, state, mark) => {
      const first = unpack(state, mark);
      if (!first) return FAILED;
      return whenKnown(attempt(resolve(rest), first.value, state), state, mark, (result, start) => {
        if (result !== FAILED) return carry(state, result, first.reports);
        const later = unpack(state, start);
        return later ? carry(state, later.value, [...first.reports, ...later.reports]) : FAILED;
      });
    },
  });
  // As a child, `rest` makes this node async if it is.
  return { ...node, rest } as Node;
}

export function tolerantPipe(node: PipeNode, tolerate: (step: Node, index: number) => Node): Node {
  const steps = node.steps.reduceRight<Node[]>((rest, plain, index) => {
    const step = tolerate(plain, index);
    if (step === plain || !rest.length) return [step, ...rest];
    const optional = followsOptional(node, index + 1)
      ? [presenceNode(copyNode(), { omitsMissing: true })]
      : [];
    return [continuing(step, pipeNode([...optional, ...rest])), ...rest];
  }, []);
  return steps.every((step, index) => step === node.steps[index])
    ? node
    : { ...node, steps: steps as [Node, ...Node[]] };
}
