import { FAILED, isFailed, type Failed, type Run, type State } from '../../../plan/run';
import { failThrown } from '../../closures/attempt';
import { fail, failWithPartial, mayRecover } from '../../closures/fail';
import type { AsyncState } from './state';

/**
 * A failure held as a value. Async steps finish in any order, so their issues are stored here and
 * reported later in template order. One failure may be reported in many places.
 */
export class Failure {
  readonly report: (state: State) => Failed;
  readonly issueCount: number;

  constructor(report: (state: State) => Failed, issueCount = 1) {
    this.report = report;
    this.issueCount = issueCount;
  }
}

/** Moves the findings from index `mark` on out of `state` and into a `Failure`. */
export function takeAside(state: State, mark: number): Failure {
  const { partial, halted, recursion, scheduler } = state as AsyncState;
  const findings = state.findings.splice(mark);
  state.halted = false;
  scheduler.failures++;
  if (halted && recursion) recursion.isHalted = true;

  const report = (into: State): Failed => {
    for (const finding of findings) fail(into, finding.code, finding.text, finding);
    into.halted ||= halted;
    return failWithPartial(into, partial);
  };
  return new Failure(report, halted ? Infinity : findings.length);
}

/** Runs a step and returns its outcome: the result, or a `Failure` instead of `FAILED`. */
export function outcomeOf(run: Run, value: unknown, state: State): unknown {
  const mark = state.findings.length;
  try {
    const result = run(value, state);
    if (!isFailed(result)) return result;
  } catch (cause) {
    failThrown(state, cause);
  }
  return takeAside(state, mark);
}

/** The reverse of `outcomeOf`: returns the value, or reports the failure. */
export function replay(outcome: unknown, state: State): unknown {
  return outcome instanceof Failure ? outcome.report(state) : outcome;
}

/** Reports a failure that no fallback or alternative may recover from. Otherwise leaves `state` as is. */
export function reportIfFinal(failure: Failure, state: State): Failed | undefined {
  const mark = state.findings.length;
  failure.report(state);
  if ((state as AsyncState).recursion?.isHalted || !mayRecover(state, mark)) return FAILED;
  state.findings.length = mark;
  return undefined;
}
