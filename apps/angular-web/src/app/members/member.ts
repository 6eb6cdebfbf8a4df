import {
  date,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  string,
  url,
  type Output,
} from '@remold/core';

export const toMember = mapper(
  {
    id: integer,
    fullName: string,
    role: oneOf(['admin', 'member']),
    bio: nullable(string),
    website: nullable(url),
    joinedAt: date,
    city: ['location.city', string],
    countryCode: ['location.country_code', string],
    team: ['team', { id: integer, name: string }],
    manager: nullable({ id: integer, fullName: string }),
    // The API leaves these out unless the viewer may see them.
    email: optional(string),
    salary: optional(number),
  },
  { sourceCase: 'snake' },
).compute({
  initials: ({ fullName }) => (fullName.match(/(?<=^|\s)\p{L}/gu) ?? []).slice(0, 2).join(''),
});

export type Member = Output<typeof toMember>;
