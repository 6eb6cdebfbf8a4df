import { date, each, field, integer, mapper, optional, string, type Output } from '@remold/core';

/** The gateway has done the renaming. JSON has no dates, so the page gets them back here. */
export const toActivity = mapper({
  id: string,
  kind: string,
  event: string,
  action: optional(string),
  title: string,
  actor: ['actor?.login', string],
  repository: ['repository?.name', string],
  occurredAt: optional(date),
  details: 'details',
});

export const toKind = mapper({
  kind: string,
  label: field('kind', string, (kind) => kind.replaceAll('_', ' ')),
  count: integer,
});

/** An entry of `errors` in the gateway's problem documents. */
export const toIssue = mapper({
  path: field('path', each(string), (keys) => keys.join('.')),
  code: string,
  message: string,
});

export type Activity = Output<typeof toActivity>;
export type Kind = Output<typeof toKind>;
export type Issue = Output<typeof toIssue>;
