import type { IssueCode } from '../../errors/issue';

export interface AuditRow {
  /** A place in the source, such as `labels[*].color`. The whole source is `.`. */
  readonly sourcePath: string;
  /** In how many samples. */
  readonly count: number;
}

export interface AuditIssue extends AuditRow {
  readonly code: IssueCode;
  /** Of the first such issue. */
  readonly message: string;
  /** The index of the first sample that has it. */
  readonly sample: number;
}

export interface AuditNeverPresent extends AuditRow {
  /** A near key that the samples do have. */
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
  /** Rules that no sample satisfied. A `count` of 0 says that none even reached the rule. */
  readonly neverPresent: AuditNeverPresent[];
}
