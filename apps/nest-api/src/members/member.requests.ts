import {
  email,
  extend,
  integer,
  mapper,
  nullable,
  number,
  optional,
  partial,
  pipe,
  string,
  typed,
  url,
  withDefault,
  type Output,
  type Step,
} from '@remold/core';
import { listQuery } from '@remold/orm';
import type { Viewer } from '../viewer/viewer';
import { toMember } from './member.responses';
import { toRole } from './role';

const forViewer = typed.strict<unknown>().context<Viewer>();

// sql.js would cut a text off at a NUL character.
const NO_NUL = /^[^\0]*$/;

const text = (min: number, max: number): Step<string> =>
  string.strict.with({ trim: true, min, max, pattern: NO_NUL });

// The pattern comes first, since upper case would turn "ß" into "SS".
const countryCode = pipe(
  string.strict.with({ pattern: /^[A-Za-z]{2}$/ }),
  string.with({ case: 'upper' }),
);

const fromClient = { sourceCase: 'snake', unknownKeys: 'error' } as const;

// Without an example, Swagger UI fills in random text that matches the pattern.
const toLocation = mapper(
  { city: text(1, 100), countryCode },
  { ...fromClient, docs: { city: { example: 'Oslo' }, countryCode: { example: 'NO' } } },
);

/** What can be written of a member at any time. */
const toProfile = forViewer.mapper(
  {
    fullName: text(1, 100),
    email,
    bio: withDefault(nullable(text(0, 1000)), null),
    website: withDefault(nullable(url.with({ protocols: ['http', 'https'] })), null),
    location: toLocation,
    salary: forViewer.visibleIf(
      (_source, viewer) => viewer.isAdmin,
      optional(nullable(number.with({ min: 0 }))),
    ),
  },
  {
    name: 'Profile',
    ...fromClient,
    docs: {
      fullName: { example: 'Sample Member' },
      email: { example: 'changed@example.com' },
      bio: { example: 'Works on the platform.' },
      website: { example: 'https://example.com' },
      salary: { description: 'Only admins may send it.', example: 70_000 },
    },
  },
);

export const toNewMember = extend(
  toProfile,
  {
    password: string.strict.with({ min: 8, max: 200 }),
    teamId: integer,
    role: withDefault(toRole, 'member'),
  },
  {
    name: 'NewMember',
    docs: {
      // Not the profile's example, since no two members may have the same email.
      email: { example: 'new-member@example.com' },
      password: { example: 'sample-password' },
      teamId: { example: 1 },
    },
  },
);

/** What is not sent stays as it is stored, and a salary from anyone but an admin is `forbidden`. */
export const toMemberChanges = partial(toProfile);

/** By the names of the response. `email` and `salary` cannot be listed, since some viewers lack them. */
export const memberList = listQuery(toMember, {
  filter: ['id', 'full_name', 'role', 'joined_at', 'team.name'],
  sort: ['id', 'full_name', 'joined_at', 'team.name'],
  defaultSort: 'id',
  maxSize: 100,
});

export type NewMember = Output<typeof toNewMember>;
export type MemberChanges = Output<typeof toMemberChanges>;
export type MemberQuery = Output<typeof memberList>;
