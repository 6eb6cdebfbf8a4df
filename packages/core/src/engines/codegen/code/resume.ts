import type { Failed, Run, State } from '../../../plan/run';
import { failWithPartial } from '../../closures/fail';
import { mapList, type ItemRun } from '../../closures/list';

// Generated code stops at the first issue and hands over to the closures. They replay the results so
// far and that issue, then run only the remaining steps. So no step runs twice, and only the
// closures assemble issues and partial results.

/** Removes the findings from index `mark` on. The returned function puts them back and fails. */
export function takeFailure(state: State, mark: number): () => Failed {
  const { partial, halted } = state;
  state.halted = false;
  const findings = state.findings.splice(mark);
  return () => {
    state.findings.push(...findings);
    state.halted = halted;
    return failWithPartial(state, partial);
  };
}

/** `mark` is the number of findings at the start, and `done` the number of finished results. */
export type Resume<Results extends unknown[]> = (
  input: unknown,
  state: State,
  mark: number,
  done: number,
  ...results: Results
) => unknown;

export function resumeList(step: Run): Resume<[unknown[]]> {
  return (list, state, mark, done, results) => {
    const failure = takeFailure(state, mark);
    const replay: ItemRun = (item, _, index) => {
      if (index < done) return results[index];
      return index === done ? failure() : step(item, state);
    };
    return mapList(list, state, replay, true);
  };
}
