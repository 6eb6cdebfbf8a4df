import { ignoresSource } from '../../../plan/questions/fields';
import type { Field, ReadField } from '../../../plan/fields';
import type { ObjectNode, Resolve } from '../../../plan/nodes';
import { HIDDEN, isFailed, type State } from '../../../plan/run';
import { blameServer } from '../../../engines/closures/fail';
import { linkNode } from '../../../engines/closures/link';
import type { Fields } from '../../../engines/closures/property';
import { replay } from '../../../engines/async/pending/failure';
import { unlessEmpty } from '../written-field';

/** Replays a field's outcome, with the post-processing that its sync closure would have done. */
function replayField(field: ReadField, outcomes: Fields, state: State): unknown {
  if (!Object.hasOwn(outcomes, field.key)) return HIDDEN;
  const mark = state.findings.length;
  const value = replay(outcomes[field.key], state);
  if (isFailed(value) && ignoresSource(field)) return blameServer(state, mark);
  return field.dropsEmpty ? unlessEmpty(value) : value;
}

/**
 * Runs the sync object closure with `outcomes` in place of its reads, so that issues, partial results,
 * unknown keys, checks, computed fields and classes need no async copy.
 */
export function linkFinish(
  node: ObjectNode,
  resolveSync: Resolve,
): (source: unknown, outcomes: Fields, state: State) => unknown {
  let current: Fields;
  const fields = node.fields.map((field): Field => {
    if (field.kind === 'read')
      return { ...field, link: () => (_, state) => replayField(field, current, state) };
    // A shared guard caches its answer by this object, so it is not called again after the reads.
    const { isVisible } = field;
    return isVisible
      ? { ...field, isVisible: (source, context) => isVisible(source, context, current) }
      : field;
  });
  const run = linkNode({ ...node, fields }, resolveSync);

  return (source, outcomes, state) => {
    // A computed field may start another call of this mapper.
    const outer = current;
    current = outcomes;
    try {
      return run(source, state);
    } finally {
      current = outer;
    }
  };
}
