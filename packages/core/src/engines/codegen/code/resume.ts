import type { Failed, Run, State } from '../../../plan/run';
import { failWithPartial } from '../../closures/fail';
import { mapList, type ItemRun } from '../../closures/list';

// Generated code stops at the first issue and hands over to the closures. They are given the results
// so far and that issue, in place of the steps that made them, and run only the steps that are left.
// So no step runs twice, and issues and partial results are put together in one place.

/** Takes the issues from `mark` on out of `state`. The function that it gives fails with them. */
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

/** `mark` is how many issues there were at the start, and `done` how many of the results are made. */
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
