import type { ObjectNode } from '../../../plan/nodes';
import { isFailed, type State } from '../../../plan/run';
import { writeKey, type Fields } from '../../../engines/closures/property';
import { Failure } from '../../../engines/async/pending/failure';
import { afterAll, Pending } from '../../../engines/async/pending/pending';
import { schedulerOf, type LinkAsync } from '../../../engines/async/pending/state';
import { linkFinish } from './finish';
import { linkStart } from './start';

interface StartedObject {
  readonly source: unknown;
  readonly fields: Fields;
  readonly mayHaveFailed: boolean;
}

/** Whether the read fields already form the final result, provided that each has a value. */
function isOnlyReads({ fields, checks, options, reshape }: ObjectNode): boolean {
  return (
    !checks?.length &&
    !reshape &&
    !options.into &&
    (options.unknownKeys ?? 'ignore') === 'ignore' &&
    fields.every((field) => field.kind === 'read' && !field.isWithheld && !field.dropsEmpty)
  );
}

export const linkAsyncObject: LinkAsync<ObjectNode> = (node, linker) => {
  const needsNoFinish = isOnlyReads(node);
  // Checks distinguish absent fields from hidden ones, so an absent field is kept as `undefined`.
  const start = linkStart(node, needsNoFinish ? node.options.absent : 'undefined', linker);
  const finish = linkFinish(node, linker.resolveSync);
  const asyncKeys = node.fields
    .filter((field) => field.kind === 'read' && linker.isAsync(field.step))
    .map(({ key }) => key);

  function complete(outcomes: unknown[], state: State, started: StartedObject): unknown {
    const { fields } = started;
    let isDone = needsNoFinish && !started.mayHaveFailed;
    for (let index = 0; index < outcomes.length; index++) {
      const key = asyncKeys[index]!;
      const outcome = outcomes[index];
      if (!(fields[key] instanceof Pending)) continue;
      writeKey(fields, key, outcome);
      if (outcome === undefined || outcome instanceof Failure) isDone = false;
    }
    return isDone ? fields : finish(started.source, fields, state);
  }

  return (source, state) => {
    const scheduler = schedulerOf(state);
    const { failures } = scheduler;
    const fields = start(source, state) as Fields;
    if (isFailed(fields)) return fields;
    const mayHaveFailed = scheduler.failures !== failures;
    const values = new Array<unknown>(asyncKeys.length);
    for (let index = 0; index < values.length; index++) values[index] = fields[asyncKeys[index]!];
    return afterAll(values, state, complete, { source, fields, mayHaveFailed });
  };
};
