import {
  each,
  extend,
  fallback,
  integer,
  oneOf,
  pick,
  string,
  tolerant,
  typed,
  type Output,
} from '@remold/core';
import { toMember, toCreateMemberRequest } from '../api';

/** What `tolerant` did about one bad value. */
export interface DriftReport {
  readonly path: string;
  readonly action: string;
  readonly message: string;
}

// A bad required field would drop its member from the list, so these two get a fallback.
const toListedMember = extend(toMember, {
  role: oneOf(['admin', 'member'], { fallback: 'unknown' }),
  team: fallback({ name: string }, { name: 'Unknown team' }),
});

// The context is the list that collects the reports of one response.
const { mapper } = typed<unknown>().context<DriftReport[]>();

export const toMemberPage = tolerant(mapper({ items: each(toListedMember), total: integer }), {
  onIssue: ({ issue, action, context }) =>
    context.push({
      path: issue.sourcePath.join('.'),
      action,
      message: issue.message,
    }),
});

/** The fields that can be edited, with the API's keys and limits. */
export const toProfile = pick(toCreateMemberRequest, [
  'fullName',
  'email',
  'bio',
  'website',
  'location',
  'salary',
]);

/** The fields that a new member must have. */
export const toNewMember = pick(toCreateMemberRequest, [
  'fullName',
  'email',
  'password',
  'teamId',
  'location',
]);

export const COUNTRY_CODE_HINT = 'must be two letters, such as NO';

export type ListedMember = Output<typeof toListedMember>;
export type Profile = Output<typeof toProfile>;
