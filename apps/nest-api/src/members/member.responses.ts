import {
  each,
  integer,
  nullable,
  number,
  oneOf,
  onRequest,
  optional,
  string,
  typed,
  url,
  withDefault,
} from '@remold/core';
import { annotate } from '@remold/core/contract';
import type { MappingContext } from '../mapping-context';
import { directReports, reportCounts } from '../reports/reports.loaders';
import { roles, type Member } from './member.entity';

const { mapper, visibleIf } = typed.strict<Member>().context<MappingContext>();

export const toReport = mapper({ id: integer, full_name: string }, { sourceCase: 'camel' });

/** All that a client may see of a member. It takes two keys of each relation, so cycles end here. */
export const toMember = mapper(
  {
    id: integer,
    full_name: string,
    role: oneOf(roles),
    bio: nullable(string),
    website: nullable(url),
    joined_at: annotate(string, { format: 'date-time' }),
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
  // `redact` keeps a bad row's values out of the server's log.
  { name: 'Member', sourceCase: 'camel', redact: true },
);

export interface MemberPage {
  items: Member[];
  page: number;
  perPage: number;
  total: number;
}

export const toMemberPage = typed
  .strict<MemberPage>()
  .context<MappingContext>()
  .mapper(
    { items: each(toMember), page: integer, per_page: integer, total: integer },
    { name: 'MemberPage', sourceCase: 'camel' },
  );
