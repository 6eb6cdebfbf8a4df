import { leadingAwaited } from '../../../plan/questions/leading-awaited';
import { traitsOf } from '../../../plan/questions/traits';
import type { ReadField } from '../../../plan/fields';
import type { LoadNode, ObjectNode, ObjectOptions, Resolve } from '../../../plan/nodes';
import { isFailed, type FieldRun, type Run } from '../../../plan/run';
import { failThrown } from '../../../engines/closures/attempt';
import { takeAside } from '../../../engines/async/pending/failure';
import type { AsyncLinker } from '../../../engines/async/pending/state';
import { assemble } from '../assemble';
import { linkObject } from '../object';
import { linkAsyncField } from './field';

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

/** Wraps the field's async step in an opaque node, which a sync engine calls without inspecting. */
function starting(field: ReadField, resolve: Resolve): ReadField {
  const { step } = field;
  if (field.link || leadingAwaited(step))
    return { ...field, link: () => linkAsyncField(field, resolve) };
  const opaque = { kind: 'load', ...traitsOf(step), link: () => resolve(step) };
  return { ...field, step: opaque as unknown as LoadNode };
}

/**
 * Starts the fields that read the source, on a sync engine. Returns an object with a value, a
 * `Pending` or a `Failure` for each field. Fails only if the source is not an object.
 */
export function linkStart(
  node: ObjectNode,
  absent: ObjectOptions['absent'],
  { resolve, resolveSync, isAsync }: AsyncLinker,
): Run {
  const fields = node.fields
    .filter((field) => field.kind === 'read')
    .map((field) => ({
      ...(isAsync(field.step) ? starting(field, resolve) : field),
      isWithheld: false,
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
