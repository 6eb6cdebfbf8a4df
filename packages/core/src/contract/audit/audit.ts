import { withKeysExcluded } from '../../plan/questions/other-keys';
import { findWaiting } from '../../plan/questions/waits';
import { chunksOf } from '../../mapper/async/chunks';
import { iterableOf } from '../../mapper/collections';
import { parsePlan } from '../../parse/parse';
import type { AnyStep } from '../../types/rule';
import type { Waits } from '../../types/async-detection';
import { createAuditor } from './auditor';
import type { AuditReport } from './report';

/** How many samples of a mapper that waits are mapped side by side. */
const CHUNK_SIZE = 100;

export interface AuditOptions {
  /** Source paths to leave out of the report, with all under them: `'user.id'`, `'**.*_url'`. */
  readonly ignore?: readonly string[];
  /** What loaders, functions and predicates get, unless the mapper has its own from `withContext`. */
  readonly context?: unknown;
}

/** The last parameters of a call, which nothing fits unless the step waits. A step of the type `any` is taken not to. */
type IfWaiting<Given> = 0 extends 1 & Given
  ? [never]
  : [Waits<Given>] extends [never]
    ? [never]
    : [options?: AuditOptions];

/** A mapper with `load` or `awaited` gives a promise of the report. */
export function audit<Given extends AnyStep>(
  mapper: Given,
  samples: Iterable<unknown>,
  ...options: IfWaiting<Given>
): Promise<AuditReport>;
/**
 * Holds a mapper against real payloads. It reports the conversions that fail, the source fields that
 * nothing reads, and the rules that no sample satisfied.
 *
 * @example
 * const { ok, issues, unmapped, neverPresent } = audit(toUser, responses, { ignore: ['_links'] });
 */
export function audit(
  mapper: AnyStep,
  samples: Iterable<unknown>,
  options?: AuditOptions,
): AuditReport;
/** The same for a stream of samples. None of them is kept. */
export function audit(
  mapper: AnyStep,
  samples: AsyncIterable<unknown>,
  options?: AuditOptions,
): Promise<AuditReport>;
export function audit(
  mapper: AnyStep,
  samples: Iterable<unknown> | AsyncIterable<unknown>,
  { ignore = [], context }: AuditOptions = {},
): AuditReport | Promise<AuditReport> {
  const plan = withKeysExcluded(parsePlan(mapper));
  const waits = !!findWaiting(plan);
  const auditor = createAuditor(plan, waits, context);
  if (waits) {
    return (async () => {
      for await (const chunk of chunksOf(samples, CHUNK_SIZE)) await auditor.addTogether(chunk);
      return auditor.report(ignore);
    })();
  }
  if (Symbol.asyncIterator in Object(samples)) {
    return (async () => {
      for await (const sample of samples) auditor.add(sample);
      return auditor.report(ignore);
    })();
  }
  for (const sample of iterableOf(samples)) auditor.add(sample);
  return auditor.report(ignore);
}
