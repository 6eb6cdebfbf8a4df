// Only a failure learns its path, and only a failure leaves generated code. So a step that tolerates
// an issue fails too, with one finding that carries its result and its reports. Each enclosing step
// unpacks that, adds its key to the reports, finishes its work, and passes on a carrier of its own.
// Good data pays for none of this, and the reports go wherever the value goes.
import type { Finding } from '../../errors/issue';
import type { State } from '../../plan/run';
import { recoveredIn, type Recovered, type Report } from '../../plan/tolerance';
import { failWithPartial } from '../../engines/closures/fail';
import { keysOf } from '../../engines/closures/folded-paths';

export function carrierOf(recovered: Recovered): Finding {
  // A finding with a `cause` is never serialized by the cache of `lazy`.
  const finding = { code: 'invalid_value', path: [], sourcePath: [], text: '', cause: undefined };
  return { ...finding, recovered } as Finding;
}

/** Returns `value` to the enclosing step, together with its reports. */
export function carry(state: State, value: unknown, reports: readonly Report[]): unknown {
  if (!reports.length) return value;
  state.findings.push(carrierOf({ value, reports }));
  return failWithPartial(state, undefined);
}

/** If the failure since `mark` is a carrier, removes it and returns its content. */
export function unpack(state: State, mark: number): Recovered | undefined {
  const recovered = recoveredIn(state.findings, mark);
  if (recovered) state.findings.length = mark;
  return recovered;
}

/** Removes the findings from index `mark` on, and returns them as reports. */
export function takeReports(state: State, mark: number, action: Report['action']): Report[] {
  return state.findings.splice(mark).map((finding) => ({
    finding: {
      ...finding,
      path: [...keysOf(finding.path)],
      sourcePath: [...keysOf(finding.sourcePath)],
    },
    action,
    context: state.context,
  }));
}

export function asExpected(reports: readonly Report[]): Report[] {
  return reports.map((report) => ({ ...report, isExpected: true }));
}

/** Lets `place` prefix the paths of copies, since `lazy` may use one result in several places. */
export function placed(reports: readonly Report[], place: (state: State) => void): Report[] {
  const findings = reports.map(({ finding }) => ({ ...finding }));
  place({ context: undefined, findings, isTaken: true });
  return reports.map((report, index) => ({ ...report, finding: findings[index]! }));
}
