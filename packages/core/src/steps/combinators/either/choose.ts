import type { Finding } from '../../../errors/issue';
import type { Shared } from '../../../plan/run';
import type { Trial } from '../../../plan/trials';
import { keysOf, lengthOf } from '../../../engines/closures/folded-paths';
import { isPlainObject } from '../../../engines/closures/property';
import { countConverted } from './converted';
import { countRead } from './count-read';
import { depthDropped } from './reach';

function remembering(count: (trial: Trial) => number): (trial: Trial) => number {
  const counts = new Map<Trial, number>();
  return (trial) => counts.get(trial) ?? counts.set(trial, count(trial)).get(trial)!;
}

/** Whether a single-value enum failed. It acts as a type tag, so the object is of another kind. */
function isOtherKind({ reason, params, sourcePath }: Finding, depth: number): boolean {
  const members = params?.['members'] as readonly unknown[] | undefined;
  return reason === 'not_a_member' && members?.length === 1 && lengthOf(sourcePath) === depth;
}

/** Whether every issue of `refusal` is in a value that `winners` would drop. */
function refusesOnlyDropped(refusal: Trial, winners: readonly Trial[], source: unknown): boolean {
  const steps = winners.map(({ step }) => step);
  return refusal.findings!.every((finding) => {
    const depth = depthDropped(steps, source, keysOf(finding.sourcePath));
    return depth > 0 && finding.code !== 'unknown_key' && !isOtherKind(finding, depth);
  });
}

/** Picks the winners for `bestFit`. Values are counted only when two branches compete. */
export function chooseBest(
  trials: readonly Trial[],
  source: unknown,
  merges: boolean,
  shared: Shared | undefined,
): readonly Trial[] {
  const read = remembering(({ step }) => countRead(step, source, shared));
  const converted = remembering(({ step, result }) => countConverted(step, source, result, shared));
  const closest = (refusals: readonly Trial[]): readonly Trial[] => {
    const most = Math.max(...refusals.map(read));
    return refusals.filter((refusal) => read(refusal) === most);
  };

  const refusals = trials.filter(({ findings }) => findings);
  // A branch whose loader failed might have been the best fit, so report the fault.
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
