import { takeFailure, type Resume } from '../../../engines/codegen/code/resume';
import type { ObjectNode, Resolve } from '../../../plan/nodes';
import type { Failed, FieldRun, Run } from '../../../plan/run';
import { assemble } from '../assemble';
import { linkField } from '../field';
import { linkUnknownKeys } from '../unknown-keys';

export function resumeObject(node: ObjectNode, closures: Resolve): Resume<unknown[]> {
  let run: Run | undefined;

  const replaying =
    (stage: FieldRun): FieldRun =>
    (source, state, mapped) => {
      const { replays } = state;
      if (!replays?.length) return stage(source, state, mapped);
      const replay = replays.pop();
      return replays.length ? replay : (replay as () => Failed)();
    };

  const link = (): Run => {
    const checkKeys = linkUnknownKeys(node);
    const replayKeys = checkKeys && (replaying(checkKeys) as Run);
    const { aroundField = (fieldRun) => fieldRun, assembleAfterIssue = assemble } = node;
    return assembleAfterIssue(
      node,
      (field) => aroundField(replaying(linkField(field, closures))),
      replayKeys,
    );
  };

  return (source, state, mark, done, ...results) => {
    run ??= link();
    const replays: unknown[] = [takeFailure(state, mark)];
    while (done) replays.push(results[--done]);
    // The list is empty again before any step runs, so a nested object can set its own.
    state.replays = replays;
    try {
      return run(source, state);
    } finally {
      state.replays = undefined;
    }
  };
}
