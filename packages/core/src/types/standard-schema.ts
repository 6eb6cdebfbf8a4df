import type { IssueCode, IssueParams, IssueReason, Key } from '../errors/issue';

// Standard Schema v1 (standardschema.dev) is meant to be declared in place, not depended on.

export interface StandardSchema<Output = unknown, Input = unknown> {
  readonly '~standard': StandardProps<Output, Input>;
}

export interface StandardProps<Output = unknown, Input = unknown> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

export type StandardResult<Output, Issue = StandardIssue> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** An issue from a mapper's own `validate`. */
export interface MapperStandardIssue extends StandardIssue {
  readonly code: IssueCode;
  readonly reason: IssueReason;
  readonly params: IssueParams;
  readonly path: readonly Key[];
}
