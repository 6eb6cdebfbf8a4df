import { integer, nullable, number, oneOf, optional, string, typed, url } from '@remold/core';
import type { Viewer } from '../viewer/viewer';
import { roles, type Member } from './member.entity';

const { mapper, visibleIf } = typed<Member>().context<Viewer>();

/** All that a client may see of a member. It takes two keys of each relation, so cycles end here. */
export const toMember = mapper(
  {
    id: integer,
    full_name: string,
    role: oneOf(roles),
    bio: nullable(string),
    website: nullable(url),
    joined_at: string,
    location: { city: 'location.city', country_code: 'location.countryCode' },
    team: { id: 'team.id', name: 'team.name' },
    manager: nullable({ id: integer, full_name: string }),
    email: visibleIf((_member, viewer) => viewer.memberId !== null, string),
    salary: visibleIf(
      (member, viewer) => viewer.isAdmin || viewer.memberId === member.id,
      optional(number),
    ),
  },
  // `redact` keeps a bad row's values out of the server's log.
  { name: 'Member', sourceCase: 'camel', redact: true },
);
