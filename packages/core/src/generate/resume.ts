import { failWithPartial } from '../engine/fail';
import { linkField, type FieldRun } from '../engine/field';
import { mapList } from '../engine/list';
import { assemble } from '../engine/object';
import type { Failed, Run, State } from '../engine/state';
import { linkUnknownKeys } from '../engine/unknown-keys';
import type { ObjectNode, Resolve } from '../plan/nodes';

// Generated code stops at the first issue and hands over to the closures. They are given the results
// so far and that issue, in place of the steps that made them, and run only the steps that are left.
// So no step runs twice, and issues and partial results are put together in one place.

/** Takes the issues from `mark` on out of `state`. The function that it gives fails with them. */
function takeFailure(state: State, mark: number): () => Failed {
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
type Resume<Results extends unknown[]> = (
  input: unknown,
  state: State,
  mark: number,
  done: number,
  ...results: Results
) => unknown;

export function resumeList(step: Run): Resume<[unknown[]]> {
  return (list, state, mark, done, results) => {
    const failure = takeFailure(state, mark);
    let index = -1;
    const replay: Run = (item) => {
      if (++index < done) return results[index];
      return index === done ? failure() : step(item, state);
    };
    return mapList(list, state, replay, true);
  };
}

export function resumeObject(node: ObjectNode, closures: Resolve): Resume<unknown[]> {
  let run: Run | undefined;
  // Empty again before any step runs, so a recursive mapper can share it.
  let replays: (() => unknown)[] = [];

  const replaying =
    (stage: FieldRun): FieldRun =>
    (source, state, mapped) =>
      replays.length ? replays.pop()!() : stage(source, state, mapped);

  const link = (): Run => {
    const checkKeys = linkUnknownKeys(node);
    const replayKeys = checkKeys && (replaying(checkKeys) as Run);
    return assemble(node, (field) => replaying(linkField(field, closures)), replayKeys);
  };

  return (source, state, mark, done, ...results) => {
    run ??= link();
    replays = [
      takeFailure(state, mark),
      ...results
        .slice(0, done)
        .reverse()
        .map((result) => () => result),
    ];
    try {
      return run(source, state);
    } finally {
      replays = [];
    }
  };
}
