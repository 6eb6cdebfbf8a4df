import type { Finding } from '../../errors/issue';
import type { Trial } from '../../plan/trials';
import { isObject, isPlainObject } from '../../runtime/property';
import { countRead, depthDropped } from './reach';

/** The values inside lists and plain objects, at any depth. */
function leavesOf(root: unknown): unknown[] {
  const leaves: unknown[] = [];
  const containers = new Set<object>([[root]]);
  for (const container of containers) {
    for (const value of Object.values(container)) {
      if (Array.isArray(value) || isPlainObject(value)) containers.add(value);
      else if (value !== undefined) leaves.push(value);
    }
  }
  return leaves;
}

/** How many texts, numbers and the like of the result are not in the source. */
function countConverted(source: unknown, result: unknown): number {
  const unmatched = new Map<unknown, number>();
  for (const leaf of leavesOf(source)) unmatched.set(leaf, (unmatched.get(leaf) ?? 0) + 1);
  return leavesOf(result).filter((leaf) => {
    const count = unmatched.get(leaf) ?? 0;
    unmatched.set(leaf, count - 1);
    return count <= 0 && !isObject(leaf);
  }).length;
}

function remembering(count: (trial: Trial) => number): (trial: Trial) => number {
  const counts = new Map<Trial, number>();
  return (trial) => counts.get(trial) ?? counts.set(trial, count(trial)).get(trial)!;
}

/** A key that allows one value names a kind of object, so another value there is another kind. */
function isOtherKind({ reason, params, sourcePath }: Finding, depth: number): boolean {
  const members = params?.['members'] as readonly unknown[] | undefined;
  return reason === 'not_a_member' && members?.length === 1 && sourcePath.length === depth;
}

/** Whether all that `refusal` objects to lies in values that `winners` would leave out. */
function refusesOnlyDropped(refusal: Trial, winners: readonly Trial[], source: unknown): boolean {
  const steps = winners.map(({ step }) => step);
  return refusal.findings!.every((finding) => {
    const depth = depthDropped(steps, source, finding.sourcePath);
    return depth > 0 && finding.code !== 'unknown_key' && !isOtherKind(finding, depth);
  });
}

/** The rule of `bestFit`. Values are counted only where two branches compete. */
export function chooseBest(
  trials: readonly Trial[],
  source: unknown,
  merges: boolean,
): readonly Trial[] {
  const read = remembering(({ step }) => countRead(step, source));
  const converted = remembering(({ result }) => countConverted(source, result));
  const closest = (refusals: readonly Trial[]): readonly Trial[] => {
    const most = Math.max(...refusals.map(read));
    return refusals.filter((refusal) => read(refusal) === most);
  };

  const refusals = trials.filter(({ findings }) => findings);
  // A loader that is down says nothing of how well its branch fits.
  const faults = refusals.filter(({ findings }) => findings!.some((one) => one.isServerFault));
  if (faults.length) return faults;

  const fits = trials
    .filter(({ findings }) => !findings)
    .sort((a, b) => read(b) - read(a) || converted(a) - converted(b));
  const [best] = fits;
  if (!best) {
    const ofKind = refusals.filter(({ findings }) => !findings!.some((one) => isOtherKind(one, 1)));
    return closest(ofKind.length ? ofKind : refusals);
  }

  const isMerged = merges && isPlainObject(best.result);
  const winners = isMerged ? fits.filter(({ result }) => isPlainObject(result)) : [best];
  const better = refusals.filter(
    (one) => refusesOnlyDropped(one, winners, source) && (isMerged || read(one) > read(best)),
  );
  return better.length ? closest(better) : winners;
}
