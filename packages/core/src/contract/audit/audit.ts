import { iterableOf } from '../../mapper/collections';
import { parsePlan } from '../../parse/parse';
import type { AnyStep } from '../../types/rule';
import { createAuditor } from './auditor';
import type { AuditReport } from './report';

export interface AuditOptions {
  /** Source paths to leave out of the report, with all under them: `'user.id'`, `'**.*_url'`. */
  readonly ignore?: readonly string[];
}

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
  { ignore = [] }: AuditOptions = {},
): AuditReport | Promise<AuditReport> {
  const auditor = createAuditor(parsePlan(mapper));
  if (Symbol.asyncIterator in Object(samples)) {
    return (async () => {
      for await (const sample of samples) auditor.add(sample);
      return auditor.report(ignore);
    })();
  }
  for (const sample of iterableOf(samples)) auditor.add(sample);
  return auditor.report(ignore);
}
