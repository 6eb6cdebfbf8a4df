import type { ReadField } from '../../../plan/fields';
import type { ObjectNode, ObjectOptions } from '../../../plan/nodes';
import { isFailed, type FieldRun, type Run } from '../../../plan/run';
import { failThrown } from '../../../runtime/attempt';
import { takeAside } from '../../../waiting/failure';
import type { WaitingLinker } from '../../../waiting/state';
import { assemble } from '../assemble';
import { linkObject } from '../object';
import { linkWaitingField } from './field';

function keepingFailure(run: FieldRun): FieldRun {
  return (source, state, mapped) => {
    const mark = state.findings.length;
    try {
      const value = run(source, state, mapped);
      if (!isFailed(value)) return value;
    } catch (cause) {
      failThrown(state, cause);
    }
    return takeAside(state, mark);
  };
}

/**
 * Starts the fields that read the source, on a synchronous engine. It gives an object that holds a
 * value, a `Pending` or a `Failure` for each, and fails only for a source that is no object.
 */
export function linkStart(
  node: ObjectNode,
  absent: ObjectOptions['absent'],
  { resolve, resolveSync, waits }: WaitingLinker,
): Run {
  const fields = node.fields
    .filter((field) => field.kind === 'read')
    .map((field): ReadField => ({
      ...field,
      isWithheld: false,
      link: waits(field.step) ? () => linkWaitingField(field, resolve) : field.link,
    }));
  return resolveSync({
    kind: 'object',
    fields,
    accepts: node.accepts,
    keysRead: node.keysRead,
    options: { absent },
    aroundField: keepingFailure,
    link: (self, resolveStep) =>
      linkObject(self, resolveStep, (_, runOf) =>
        assemble(self, (field) => keepingFailure(runOf(field))),
      ),
  });
}
