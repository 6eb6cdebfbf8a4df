import { withKeysExcluded } from '../../plan/questions/other-keys';
import { findAsyncNode } from '../../plan/questions/find-async-node';
import { chunksOf } from '../../mapper/async/chunks';
import { iterableOf } from '../../mapper/collections';
import { withoutTolerance } from '../../derive/tolerant/views';
import { parsePlan } from '../../parse/parse';
import type { AnyStep } from '../../types/rule';
import type { Waits } from '../../types/async-detection';
import { createAuditor } from './auditor';
import type { AuditReport } from './report';

/** How many samples an async mapper maps concurrently. */
const CHUNK_SIZE = 100;

export interface AuditOptions {
  /** Source paths to omit from the report, with their descendants: `'user.id'`, `'**.*_url'`. */
  readonly ignore?: readonly string[];
  /** The context for loaders, functions and predicates. `withContext` overrides it. */
  readonly context?: unknown;
}

/** Rest parameters that make an overload match only async steps. `any` counts as synchronous. */
type IfAsync<Step> = 0 extends 1 & Step
  ? [never]
  : [Waits<Step>] extends [never]
    ? [never]
    : [options?: AuditOptions];

/** For an async mapper (one with `load` or `awaited`), returns a promise of the report. */
export function audit<Step extends AnyStep>(
  mapper: Step,
  samples: Iterable<unknown>,
  ...options: IfAsync<Step>
): Promise<AuditReport>;
/**
 * Checks a mapper against real payloads. It reports the conversions that fail, the source fields
 * that nothing reads, and the rules whose path is in no sample.
 *
 * It accepts any step, including a hand-written function. In a reported path, `[*]` stands for any
 * item of a list or any value of a `record`. A `tolerant` mapper is audited as the plain one, and its
 * `onIssue` is not called. An entity's internals are not counted as fields.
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
  const plan = withKeysExcluded(withoutTolerance(parsePlan(mapper)));
  const isAsync = !!findAsyncNode(plan);
  const auditor = createAuditor(plan, isAsync, context);
  if (isAsync) {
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
