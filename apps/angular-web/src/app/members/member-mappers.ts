import { extend, outputOf, pick, string, withDefault, type Output } from '@remold/core';
import { toCreateMemberRequest, toMember } from '../api/directory';

/**
 * The view model of a listed member. The route accepts `?fields=`, so in its document every field is
 * optional. The list asks for all of them, and this requires them again, apart from the team.
 */
export const toListedMember = extend(outputOf(toMember), {
  team: withDefault({ name: string }, { name: 'Unknown team' }),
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
