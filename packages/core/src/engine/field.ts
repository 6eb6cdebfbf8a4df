import type { Key } from '../errors/issue';
import type { ComputedField, Field, ReadField, Resolve } from '../plan/nodes';
import { sourcePathOf, type Path } from '../plan/path';
import { unlessPromise } from './call';
import { mapList } from './list';
import type { Fields } from './property';
import { failMissingAt, linkPath, requireAt, whyMissing } from './read';
import { failWithPartial, MISSING } from './fail';
import { FAILED, type Run, type State } from './state';

/** What a field gives when `visibleIf` leaves it out. Unlike an absent one, it is never written. */
export const HIDDEN: unique symbol = /* @__PURE__ */ Symbol();

export type FieldRun = (source: unknown, state: State, mapped: Fields) => unknown;

/** A step that finds its value or an item missing cannot see the keys that the source has. */
function explainMissing(state: State, mark: number, source: unknown, path: Path): void {
  for (const finding of state.findings.slice(mark)) {
    if (finding.reason === MISSING && finding.sourcePath.every(Number.isInteger)) {
      finding.reason = whyMissing(source, sourcePathOf(path, finding.sourcePath));
    }
  }
}

function linkSingle({ paths, step }: ReadField, run: Run): Run {
  const path = paths[0]!;
  const read = linkPath(path);
  const copies = (step.kind === 'presence' ? step.step : step).kind === 'copy';
  return (source, state) => {
    const value = read(source, state);
    if (value === undefined && !step.takesMissing) return failMissingAt(source, state, path);
    // The items that were read belong in `partial` only if no step has yet to see them.
    if (value === FAILED) return copies ? FAILED : failWithPartial(state, undefined);
    const mark = state.findings.length;
    const result = run(value, state);
    if (result === FAILED) explainMissing(state, mark, source, path);
    return result;
  };
}

function linkGathered({ paths, step }: ReadField, run: Run): Run {
  const readers = paths.map((path) => ({ path, read: linkPath(path) }));
  return (source, state) => {
    let incomplete = false;
    const readOne: Run = (reader) => {
      const { path, read } = reader as (typeof readers)[number];
      const value = read(source, state);
      if (value !== undefined || path.omitsMissing || !step.takesMissing) {
        return requireAt(value, source, state, path);
      }
      return (incomplete = true);
    };
    const values = mapList(readers, state, readOne);
    if (values === FAILED) return failWithPartial(state, undefined);
    return run(incomplete ? undefined : values, state);
  };
}

function linkComputed({ compute, makeDefault }: ComputedField): FieldRun {
  return (source, state, mapped) => {
    let value: unknown;
    try {
      value = compute(mapped, source, state.context);
    } catch (cause) {
      if (!makeDefault) throw cause;
      value = makeDefault();
    }
    return unlessPromise(value, state);
  };
}

export function linkField(field: Field, resolve: Resolve): FieldRun {
  const { isVisible } = field;
  const run: FieldRun =
    field.kind === 'computed'
      ? linkComputed(field)
      : (field.gathers ? linkGathered : linkSingle)(field, resolve(field.step));
  if (!isVisible) return run;

  return (source, state, mapped) => {
    const answer = unlessPromise(isVisible(source, state.context), state);
    if (answer === true) return run(source, state, mapped);
    return answer === FAILED ? FAILED : HIDDEN;
  };
}

/** Places the findings from `mark` on under a field, on both sides. Gives the next mark. */
export function placeUnderField(state: State, mark: number, field: Field): number {
  for (const finding of state.findings.slice(mark)) {
    let { path, sourcePath } = finding;
    if (field.kind === 'read') {
      const [first, ...rest] = sourcePath;
      const gathered = field.gathers && typeof first === 'number' && field.paths[first];
      // The index says which of the paths is meant. It is no part of the result.
      if (gathered && path[0] === first && field.step.kind !== 'each' && field.step.kind !== 'copy')
        path = path.slice(1);
      const inner: readonly Key[] = gathered ? rest : sourcePath;
      sourcePath = sourcePathOf(gathered || field.paths[0]!, inner);
    }
    finding.path = [field.key, ...path];
    finding.sourcePath = sourcePath;
  }
  return state.findings.length;
}
