import { leadingAwaited } from '../../../plan/questions/leading-awaited';
import type { ReadField } from '../../../plan/fields';
import type { Resolve } from '../../../plan/nodes';
import { isFailed, type FieldRun, type Run } from '../../../plan/run';
import { failMissing } from '../../../engines/closures/fail';
import { linkPath } from '../../../engines/closures/read';
import { readLater } from '../../../engines/async/pending/input';
import { afterSuccess } from '../../../engines/async/pending/pending';
import { failReading, linkField } from '../field';

/** Like `linkField`, but if the step awaits its input, the path may pass through promises. */
export function linkAsyncField(field: ReadField, resolve: Resolve): FieldRun {
  const { paths, step } = field;
  const awaiter = leadingAwaited(step);
  if (!awaiter || field.link || field.gathers || paths.length > 1) return linkField(field, resolve);

  const { keys, items } = paths[0]!;
  const run = resolve(step);
  const readItems = items && linkPath({ keys: [], items });
  const runFound: Run = (found, state) => {
    const value = readItems ? readItems(found, state) : found;
    if (value === undefined && !step.acceptsMissing) return failMissing(state);
    return isFailed(value) ? failReading(state, field) : run(value, state);
  };
  const read: Run = (source, state) => {
    const found = readLater(source, keys, awaiter.concurrency, state);
    if (isFailed(found)) return found;
    // The step awaits the value itself, so that a `fallback` in it covers a rejection.
    return items ? afterSuccess(found, state, runFound) : runFound(found, state);
  };
  return linkField({ ...field, paths: [{ keys: [] }] }, () => read);
}
