import {
  email,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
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
import { annotate } from '@remold/core/contract';
import type { Viewer } from '../viewer/viewer';
import { roles } from './member.entity';

const forViewer = typed.strict<unknown>().context<Viewer>();

// sql.js would cut a text off at a NUL character.
const NO_NUL = /^[^\0]*$/;

// Without an example, Swagger UI fills in random text that matches the pattern.
const text = (min: number, max: number, example: string): Step<string> =>
  annotate(string.strict.with({ trim: true, min, max, pattern: NO_NUL }), { example });

const website = annotate(url.with({ protocols: ['http', 'https'] }), {
  example: 'https://example.com',
});

// The pattern comes first, since upper case would turn "ß" into "SS".
const countryCode = pipe(
  annotate(string.strict.with({ pattern: /^[A-Za-z]{2}$/ }), { example: 'NO' }),
  string.with({ case: 'upper' }),
);

/** What can be written of a member at any time. */
const profile = {
  fullName: text(1, 100, 'Sample Member'),
  email: annotate(email, { example: 'changed@example.com' }),
  bio: withDefault(nullable(text(0, 1000, 'Works on the platform.')), null),
  website: withDefault(nullable(website), null),
  location: ['location', { city: text(1, 100, 'Oslo'), countryCode }],
  salary: forViewer.visibleIf(
    (_source, viewer) => viewer.isAdmin,
    optional(
      nullable(
        annotate(number.with({ min: 0 }), {
          description: 'Only admins may send it.',
          example: 70_000,
        }),
      ),
    ),
  ),
} as const;

const toProfile = forViewer.mapper(profile, {
  name: 'Profile',
  sourceCase: 'snake',
  unknownKeys: 'error',
});

export const toNewMember = forViewer.mapper(
  {
    ...profile,
    // Not the profile's example, since no two members may have the same email.
    email: annotate(email, { example: 'new-member@example.com' }),
    password: annotate(string.strict.with({ min: 8, max: 200 }), { example: 'sample-password' }),
    teamId: annotate(integer, { example: 1 }),
    role: withDefault(oneOf(roles), 'member'),
  },
  { name: 'NewMember', sourceCase: 'snake', unknownKeys: 'error' },
);

/** What is not sent stays as it is stored, and a salary from anyone but an admin is `forbidden`. */
export const toMemberChanges = partial(toProfile);

export const toPaging = mapper(
  {
    page: withDefault(integer.with({ min: 1 }), 1),
    perPage: withDefault(integer.with({ min: 1, max: 100 }), 20),
  },
  { name: 'Paging', sourceCase: 'snake' },
);

export type NewMember = Output<typeof toNewMember>;
export type MemberChanges = Output<typeof toMemberChanges>;
export type Paging = Output<typeof toPaging>;
