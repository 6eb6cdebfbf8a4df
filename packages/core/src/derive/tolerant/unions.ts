// Tolerance must not change which branch a value takes. So a branch that tolerated an issue counts as
// failed, and is used only if no other fits.
import type { EitherNode, Node } from '../../plan/nodes';
import { FAILED, type Run } from '../../plan/run';
import { recoveredIn, type Recovered } from '../../plan/tolerance';
import type { Choose, Fit, Trial } from '../../plan/trials';
import { merged } from '../../steps/combinators/either/all';
import { box, contentOf } from './boxes';
import { carrierOf, carry, unpack } from './carrier';
import { catchNode } from './catch';

const always = (): boolean => true;
const fitsPlainly = ({ reports }: Recovered): boolean => reports.every((one) => one.isExpected);

/** A branch whose only reports are from its own fallbacks succeeds, as in the plain mapper. */
function branch(step: Node): Node {
  return catchNode(step, {
    linkRecover: () => (_, state, mark) => {
      const recovered = recoveredIn(state.findings, mark);
      return recovered && fitsPlainly(recovered) ? box(unpack(state, mark)!, state) : FAILED;
    },
  });
}

const openResult: Run = (result, state) => {
  const content = contentOf(result);
  return content ? carry(state, content.value, content.reports) : result;
};

function choosing(plain: EitherNode, steps: readonly Node[], { choose }: Fit): Choose {
  return (trials, source, shared) => {
    const contents = new Map<Node, Recovered>();
    const judged = (admits: (recovered: Recovered) => boolean): Trial[] =>
      trials.map((trial) => {
        const step = plain.steps[steps.indexOf(trial.step)]!;
        const recovered = recoveredIn(trial.findings ?? []);
        if (!recovered) return { ...trial, step };
        contents.set(step, recovered);
        const findings = recovered.reports
          .filter((one) => !one.isExpected)
          .map((one) => one.finding);
        return {
          step,
          result: recovered.value,
          findings: admits(recovered) ? undefined : findings,
        };
      });

    let chosen = choose(judged(fitsPlainly), source, shared);
    if (chosen[0]!.findings && contents.size) chosen = choose(judged(always), source, shared);
    const reports = chosen.flatMap(({ step }) => contents.get(step)?.reports ?? []);
    if (!reports.length || chosen[0]!.findings) return chosen;
    const value = chosen.length > 1 ? merged(chosen) : chosen[0]!.result;
    return [
      { step: chosen[0]!.step, result: undefined, findings: [carrierOf({ value, reports })] },
    ];
  };
}

export function tolerantEither(node: EitherNode, steps: readonly Node[]): Node {
  if (node.fit)
    return { ...node, steps, fit: { ...node.fit, choose: choosing(node, steps, node.fit) } };
  const branches = steps.map((step, index) => (step === node.steps[index] ? step : branch(step)));
  return catchNode(
    { ...node, steps: branches },
    { linkRecover: () => () => FAILED, finish: openResult },
  );
}
