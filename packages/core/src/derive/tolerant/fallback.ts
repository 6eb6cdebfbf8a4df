import type { FallbackNode, Resolve } from '../../plan/nodes';
import { FAILED, type Run } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { mayRecover } from '../../engines/closures/fail';
import { unlessPromise } from '../../engines/closures/promise';
import { asExpected, carry, takeReports, unpack } from './carrier';

/** Recovers from the same failures as a plain `fallback`, and reports those that hide a bad value. */
export function linkReportingFallback({ step, makeDefault }: FallbackNode, resolve: Resolve): Run {
  const run = resolve(step);
  return (input, state) => {
    const mark = state.findings.length;
    const result =
      input === undefined && !step.acceptsMissing ? FAILED : attempt(run, input, state);
    if (result !== FAILED || !mayRecover(state, mark)) return result;
    const carried = unpack(state, mark);
    if (carried) return carry(state, carried.value, asExpected(carried.reports));

    const reports = takeReports(state, mark, 'replaced');
    const value = unlessPromise(makeDefault(), state);
    const isMissing = reports.every(
      ({ finding }) => finding.code === 'missing' && !finding.path.length,
    );
    const hidesNothing = input === undefined || isMissing || (input === null && value === null);
    return value === FAILED || hidesNothing ? value : carry(state, value, asExpected(reports));
  };
}
