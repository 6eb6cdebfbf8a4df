import type { Key } from '../../errors/issue';
import type { ComputedField, Field, Predicate, ReadField } from '../../plan/fields';
import type { Node, Resolve } from '../../plan/nodes';
import { sourcePathOf, type Path } from '../../plan/path';
import {
  FAILED,
  HIDDEN,
  isFailed,
  type Failed,
  type FieldRun,
  type Run,
  type State,
} from '../../plan/run';
import { failMissing, failWithPartial, MISSING } from '../../engines/closures/fail';
import { mapList } from '../../engines/closures/list';
import { settled, unlessPromise } from '../../engines/closures/promise';
import { isPlainKey, readKeys, type Fields } from '../../engines/closures/property';
import { linkPath, requireAt, whyMissing, type KeyLists } from '../../engines/closures/read';
import { neededPart } from '../../parse/parts/declared-needs';

export const onlyCopies = (step: Node): boolean =>
  (step.kind === 'presence' ? step.step : step).kind === 'copy';

/** Keeps the items that `[*]` did read in `partial` only if no step would have mapped them. */
export function failReading(state: State, { step }: ReadField): Failed {
  return onlyCopies(step) ? FAILED : failWithPartial(state, undefined);
}

/** Picks among alternative paths: the first with a value, else the first with `null`, else the first. */
function pathToRead({ paths }: ReadField, source: unknown): Path {
  let withNull: Path | undefined;
  for (const path of paths.length > 1 ? paths : []) {
    try {
      const value = readKeys(source, path.keys);
      if (value != null) return path;
      if (value === null) withNull ??= path;
    } catch {
      // Reading this path again reports why it cannot be read.
      return path;
    }
  }
  return withNull ?? paths[0]!;
}

function linkPathOf(field: ReadField, path: Path, run: Run, isPlain?: boolean): Run {
  const { acceptsMissing } = field.step;
  const [key] = path.keys;
  // Most rules read one plain key, which needs no closure for the path.
  if (isPlain && path.keys.length === 1 && !path.items && isPlainKey(key!)) {
    return (source, state) => {
      const value = (source as Fields)[key!];
      if (value === undefined && !acceptsMissing) return failMissing(state);
      return run(typeof value === 'object' ? settled(value) : value, state);
    };
  }
  const read = linkPath(path);
  return (source, state) => {
    const value = read(source, state);
    if (value === undefined && !acceptsMissing) return failMissing(state);
    return isFailed(value) ? failReading(state, field) : run(value, state);
  };
}

function linkSingle(field: ReadField, run: Run, isPlain?: boolean): Run {
  const runs = field.paths.map((path) => linkPathOf(field, path, run, isPlain));
  return runs[1]
    ? (source, state) => runs[field.paths.indexOf(pathToRead(field, source))]!(source, state)
    : runs[0]!;
}

function linkGathered({ paths, step }: ReadField, run: Run): Run {
  const readers = paths.map((path) => ({ path, read: linkPath(path) }));
  return (source, state) => {
    let incomplete = false;
    const readOne: Run = (reader) => {
      const { path, read } = reader as (typeof readers)[number];
      const value = read(source, state);
      if (value !== undefined || path.omitsMissing || !step.acceptsMissing) {
        return requireAt(value, state, path);
      }
      return (incomplete = true);
    };
    const values = mapList(readers, state, readOne);
    if (values === FAILED) return failWithPartial(state, undefined);
    return run(incomplete ? undefined : values, state);
  };
}

function linkComputed(
  { compute, needs, makeDefault, step }: ComputedField,
  resolve: Resolve,
): FieldRun {
  const run = step && resolve(step);
  return (source, state, mapped) => {
    let value: unknown;
    try {
      value = compute(needs ? neededPart(mapped, needs) : mapped, source, state.context);
    } catch (cause) {
      if (!makeDefault) throw cause;
      value = makeDefault();
    }
    return run ? run(settled(value), state) : unlessPromise(value, state);
  };
}

/** Returns `true` if the field is visible, and otherwise `HIDDEN` or `FAILED`. */
export function visibility(
  isVisible: Predicate,
  source: unknown,
  state: State,
  result?: object,
): unknown {
  const answer = unlessPromise(isVisible(source, state.context, result), state);
  return answer === true || answer === FAILED ? answer : HIDDEN;
}

/** `isPlain` guarantees that every source is an object for which `needsCare` is false. */
export function linkField(field: Field, resolve: Resolve, isPlain?: boolean): FieldRun {
  if (field.isOnRequest) return () => HIDDEN;
  if (field.kind === 'read' && field.link) return field.link(field, resolve);
  const { isVisible } = field;
  const run: FieldRun =
    field.kind === 'computed'
      ? linkComputed(field, resolve)
      : (field.gathers ? linkGathered : linkSingle)(field, resolve(field.step), isPlain);
  if (!isVisible) return run;

  return (source, state, mapped) => {
    const answer = visibility(isVisible, source, state, mapped);
    return answer === true ? run(source, state, mapped) : answer;
  };
}

/** Prefixes both paths of each finding after `mark` with the field. Returns the new number of findings. */
export function placeUnderField(
  state: State,
  mark: number,
  field: Field,
  source: unknown,
  keyLists?: KeyLists,
): number {
  for (const finding of state.findings.slice(mark)) {
    let { path, sourcePath } = finding;
    if (field.kind === 'read' && field.paths.length) {
      const [first, ...rest] = sourcePath;
      const gathered = field.gathers && typeof first === 'number' && field.paths[first];
      // The index selects one of the source paths, and does not exist in the result.
      if (gathered && path[0] === first && field.step.kind !== 'each' && field.step.kind !== 'copy')
        path = path.slice(1);
      const inner: readonly Key[] = gathered ? rest : sourcePath;
      sourcePath = sourcePathOf(
        gathered || (field.gathers ? field.paths[0]! : pathToRead(field, source)),
        inner,
      );
      // Only this level has the source object, so the "did you mean" hint is added here.
      if (finding.text === MISSING && inner.every(Number.isInteger)) {
        finding.text = whyMissing(source, sourcePath, keyLists);
      }
    }
    finding.path = [field.key, ...path];
    finding.sourcePath = sourcePath;
  }
  return state.findings.length;
}
