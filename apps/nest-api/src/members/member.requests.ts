import {
  check,
  email,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  pipe,
  string,
  url,
  withDefault,
  type Output,
  type Step,
} from '@remold/core';
import { roles } from './member.entity';

const text = (min: number, max: number): Step<string> =>
  pipe(
    string.strict,
    check(
      (value) => value.trim().length >= min && value.length <= max,
      `must have ${min} to ${max} characters`,
    ),
    // sql.js would cut the text off there.
    check((value) => !value.includes('\0'), 'must not hold a NUL character'),
  );

const countryCode = pipe(
  string.strict,
  check((code) => /^[a-z]{2}$/i.test(code), 'must be two letters, such as NO'),
  (code) => code.toUpperCase(),
);

/** What POST and PATCH share. It holds no default, which on PATCH would overwrite stored data. */
const profile = {
  fullName: text(1, 100),
  email,
  bio: optional(nullable(text(0, 1000))),
  website: optional(nullable(url.with({ protocols: ['http', 'https'] }))),
  location: ['location', { city: text(1, 100), countryCode }],
  salary: optional(nullable(number.with({ min: 0 }))),
} as const;

export const toNewMember = mapper(
  {
    ...profile,
    password: text(8, 200),
    teamId: integer,
    role: withDefault(oneOf(roles), 'member'),
  },
  { name: 'NewMember', sourceCase: 'snake', unknownKeys: 'error' },
);

export const toMemberChanges = mapper(profile, {
  name: 'MemberChanges',
  sourceCase: 'snake',
  unknownKeys: 'error',
  missing: 'omit',
});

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
