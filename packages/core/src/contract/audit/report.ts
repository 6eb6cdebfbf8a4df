import type { IssueCode } from '../../errors/issue';

export interface AuditRow {
  /** A place in the source, such as `labels[*].color`. The whole source is `.`. */
  readonly sourcePath: string;
  /** The number of samples that this applies to. */
  readonly count: number;
}

export interface AuditIssue extends AuditRow {
  readonly code: IssueCode;
  /** The message of the first such issue. */
  readonly message: string;
  /** The index of the first sample that has it. */
  readonly sample: number;
}

export interface AuditNeverPresent extends AuditRow {
  /** A similar key that the samples do have. */
  readonly suggestion?: string;
}

export interface AuditReport {
  /** All three lists are empty. */
  readonly ok: boolean;
  readonly samples: number;
  /** How many samples did not map. */
  readonly failed: number;
  readonly issues: AuditIssue[];
  /** Source fields that nothing reads. */
  readonly unmapped: AuditRow[];
  /** Rules whose path is in no sample. A `count` of 0 means that no sample reached the rule. */
  readonly neverPresent: AuditNeverPresent[];
}
