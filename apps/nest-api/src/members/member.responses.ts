import {
  date,
  each,
  integer,
  nullable,
  number,
  onRequest,
  optional,
  string,
  typed,
  url,
  withDefault,
} from '@remold/core';
import { pageOf } from '@remold/orm';
import type { MappingContext } from '../mapping-context';
import { directReports, reportCounts } from '../reports/reports.loaders';
import type { Member } from './member.entity';
import { toRole } from './role';

const { mapper, visibleIf } = typed.strict<Member>().context<MappingContext>();

export const toReport = mapper({ id: integer, full_name: string }, { sourceCase: 'camel' });

/** All that a client may see of a member. It takes two keys of each relation, so cycles end here. */
export const toMember = mapper(
  {
    id: integer,
    full_name: string,
    role: toRole,
    bio: nullable(string),
    website: nullable(url),
    joined_at: date,
    location: { city: ['location.city', string], country_code: ['location.countryCode', string] },
    team: { id: ['team.id', integer], name: ['team.name', string] },
    manager: nullable({ id: integer, full_name: string }),
    report_count: ['id', reportCounts, withDefault(integer, 0)],
    reports: onRequest(['id', directReports, each(toReport)]),
    // A guard lists what it reads of the row, so that the query selects it.
    email: visibleIf((_member, viewer) => viewer.memberId !== null, string, { reads: [] }),
    salary: visibleIf(
      (member, viewer) => viewer.isAdmin || viewer.memberId === member.id,
      optional(number),
      { reads: ['id'] },
    ),
  },
  {
    name: 'Member',
    sourceCase: 'camel',
    // Keeps a bad row's values out of the server's log.
    redact: true,
    description: 'A member of a team, as this viewer may see it.',
    docs: {
      reports: 'Sent only with `?include=reports`.',
      email: 'Not sent to guests.',
      salary: 'Sent only to admins, and to this member.',
    },
  },
);

export const toMemberPage = pageOf(toMember, { paging: 'cursor' });
