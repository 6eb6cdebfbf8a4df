// Tolerance must not change which branch a value takes. So a branch that tolerated an issue counts as
// failed, and is used only if no other fits.
import type { Finding } from '../../errors/issue';
import type { EitherNode, Node } from '../../plan/nodes';
import { FAILED, type Run, type State } from '../../plan/run';
import { recoveredIn, type Recover, type Recovered } from '../../plan/tolerance';
import type { Choose, Fit, Trial } from '../../plan/trials';
import { failWithPartial, mayRecover } from '../../engines/closures/fail';
import { merged } from '../../steps/combinators/either/all';
import { box, contentOf } from './boxes';
import { carrierOf, carry, unpack } from './carrier';
import { catchNode } from './catch';
import { isBadData } from './recovery';

const always = (): boolean => true;
const fitsPlainly = ({ reports }: Recovered): boolean => reports.every((one) => one.isExpected);

/** The failure of a branch that must not be tolerated, such as a guard that threw. */
interface Fault extends Recovered {
  readonly findings?: readonly Finding[];
}

/** As a carrier with no reports, a fault loses to a branch that fits, but not to a tolerated one. */
function carryFault(state: State, mark: number): unknown {
  if (!mayRecover(state, mark) || state.findings.slice(mark).every(isBadData)) return FAILED;
  const fault: Fault = { value: state.partial, reports: [], findings: state.findings.splice(mark) };
  state.findings.push(carrierOf(fault));
  return FAILED;
}

const restoreFault: Recover = (_, state, mark) => {
  const fault: Fault | undefined = recoveredIn(state.findings, mark);
  if (!fault?.findings) return FAILED;
  state.findings.splice(mark, 1, ...fault.findings);
  return failWithPartial(state, fault.value);
};

/** A branch whose only reports are from its own fallbacks succeeds, as in the plain mapper. */
function branch(step: Node): Node {
  return catchNode(step, {
    linkRecover: () => (_, state, mark) => {
      const recovered = recoveredIn(state.findings, mark);
      if (!recovered) return carryFault(state, mark);
      return fitsPlainly(recovered) ? box(unpack(state, mark)!, state) : FAILED;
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
    const faulty = trials.find(({ findings }) => findings && !findings.every(isBadData));
    if (chosen[0]!.findings && faulty) return [faulty];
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
    { linkRecover: () => restoreFault, finish: openResult },
  );
}
