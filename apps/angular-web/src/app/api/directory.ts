// Written by `remold generate` from openapi.json. Running it again replaces this file.

import {
  asIs,
  codec,
  date,
  each,
  either,
  email,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  pipe,
  record,
  string,
  tolerant,
  url,
  withDefault,
  type Mapper,
} from '@remold/core';
import {
  writer,
  type Layout,
  type Observe,
  type Operation,
  type Result,
} from '@remold/core/client';
import {
  injectClient,
  type ApiOptions,
  type RequestOptions,
  type ResourceMethod,
} from '@remold/angular/client';
import { Injectable, InjectionToken, type Provider } from '@angular/core';
import type { Observable } from 'rxjs';

export interface BadRequest {
  statusCode: number;
  error?: string;
  message: string[] | string;
  errors?: {
    in: 'body' | 'query' | 'params' | (string & {});
    code: string;
    reason: string;
    params: Record<string, unknown>;
    path: (string | number)[];
    message: string;
  }[];
}

export const toBadRequest: Mapper<BadRequest> = /* @__PURE__ */ (() =>
  mapper(
    {
      statusCode: integer,
      error: optional(string),
      message: either(string, each(string)),
      errors: optional(
        each({
          in: string,
          code: string,
          reason: string,
          params: record(asIs),
          path: each(either(string.strict, integer.strict)),
          message: string,
        }),
      ),
    },
    { name: 'BadRequest' },
  ))();

export interface Failure {
  statusCode: number;
  error?: string;
  message: string;
}

export const toFailure: Mapper<Failure> = /* @__PURE__ */ (() =>
  mapper(
    {
      statusCode: integer,
      error: optional(string),
      message: string,
    },
    { name: 'Failure' },
  ))();

export type Role = 'admin' | 'member' | (string & {});

export const toRole: Mapper<Role> = /* @__PURE__ */ mapper(string, { name: 'Role' });

/** A member of a team, as this viewer may see it. */
export interface Member {
  id: number;
  fullName: string;
  role: Role;
  bio: string | null;
  website: string | null;
  joinedAt: Date;
  location: {
    city: string;
    countryCode: string;
  };
  team: {
    id: number;
    name: string;
  };
  manager: {
    id: number;
    fullName: string;
  } | null;
  reportCount: number;
  /** Sent only with `?include=reports`. */
  reports?: {
    id: number;
    fullName: string;
  }[];
  /** Not sent to guests. */
  email?: string;
  /** Sent only to admins, and to this member. */
  salary?: number;
}

export const toMember: Mapper<Member> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: integer,
      fullName: string,
      role: toRole,
      bio: nullable(string),
      website: nullable(string),
      joinedAt: date,
      location: [
        'location',
        {
          city: string,
          countryCode: string,
        },
      ],
      team: [
        'team',
        {
          id: integer,
          name: string,
        },
      ],
      manager: nullable({
        id: integer,
        fullName: string,
      }),
      reportCount: integer,
      reports: optional(
        each({
          id: integer,
          fullName: string,
        }),
      ),
      email: optional(string),
      salary: optional(number),
    },
    { name: 'Member', sourceCase: 'snake' },
  ))();

export interface NewMember {
  fullName: string;
  email: string;
  bio?: string | null;
  website?: string | null;
  location: {
    city: string;
    countryCode: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
  password: string;
  teamId: number;
  role?: Role | null;
}

export const toNewMember: Mapper<NewMember> = /* @__PURE__ */ (() =>
  mapper(
    {
      fullName: string,
      email: email,
      bio: optional(nullable(string)),
      website: optional(nullable(url)),
      location: [
        'location',
        {
          city: string,
          countryCode: string,
        },
      ],
      salary: optional(nullable(number)),
      password: string,
      teamId: integer,
      role: optional(nullable(toRole)),
    },
    { name: 'NewMember', sourceCase: 'snake' },
  ))();

/** A member of a team, as this viewer may see it. */
export interface PartialMember {
  id?: number;
  fullName?: string;
  role?: Role;
  bio?: string | null;
  website?: string | null;
  joinedAt?: Date;
  location?: {
    city?: string;
    countryCode?: string;
  };
  team?: {
    id?: number;
    name?: string;
  };
  manager?: {
    id?: number;
    fullName?: string;
  } | null;
  reportCount?: number;
  /** Sent only with `?include=reports`. */
  reports?: {
    id?: number;
    fullName?: string;
  }[];
  /** Not sent to guests. */
  email?: string;
  /** Sent only to admins, and to this member. */
  salary?: number;
}

export const toPartialMember: Mapper<PartialMember> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: optional(integer),
      fullName: optional(string),
      role: optional(toRole),
      bio: optional(nullable(string)),
      website: optional(nullable(string)),
      joinedAt: optional(date),
      location: optional({
        city: optional(string),
        countryCode: optional(string),
      }),
      team: optional({
        id: optional(integer),
        name: optional(string),
      }),
      manager: optional(
        nullable({
          id: optional(integer),
          fullName: optional(string),
        }),
      ),
      reportCount: optional(integer),
      reports: optional(
        each({
          id: optional(integer),
          fullName: optional(string),
        }),
      ),
      email: optional(string),
      salary: optional(number),
    },
    { name: 'PartialMember', sourceCase: 'snake' },
  ))();

export interface PartialMemberCursorPage {
  items?: PartialMember[];
  nextCursor?: string | null;
}

export const toPartialMemberCursorPage: Mapper<PartialMemberCursorPage> = /* @__PURE__ */ (() =>
  mapper(
    {
      items: optional(each(toPartialMember)),
      nextCursor: optional(nullable(string)),
    },
    { name: 'PartialMemberCursorPage' },
  ))();

export interface PartialTeam {
  id?: number;
  name?: string;
  members?: PartialMember[];
}

export const toPartialTeam: Mapper<PartialTeam> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: optional(integer),
      name: optional(string),
      members: optional(each(toPartialMember)),
    },
    { name: 'PartialTeam' },
  ))();

export interface Photo {
  altText: string;
  type: string;
  size: number;
}

export const toPhoto: Mapper<Photo> = /* @__PURE__ */ mapper(
  {
    altText: string,
    type: string,
    size: integer,
  },
  { name: 'Photo', sourceCase: 'snake' },
);

export interface ProfilePatch {
  fullName?: string;
  email?: string;
  bio?: string | null;
  website?: string | null;
  location?: {
    city?: string;
    countryCode?: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
}

export const toProfilePatch: Mapper<ProfilePatch> = /* @__PURE__ */ (() =>
  mapper(
    {
      fullName: optional(string),
      email: optional(email),
      bio: optional(nullable(string)),
      website: optional(nullable(url)),
      location: optional({
        city: optional(string),
        countryCode: optional(string),
      }),
      salary: optional(nullable(number)),
    },
    { name: 'ProfilePatch', sourceCase: 'snake' },
  ))();

/** The response of `GET /members`: List members */
export type ListMembersResponse = PartialMemberCursorPage;

export const toListMembersResponse: Mapper<ListMembersResponse> = /* @__PURE__ */ mapper(
  toPartialMemberCursorPage,
  { name: 'ListMembersResponse' },
);

/** The query of `GET /members`: List members */
export interface ListMembersQuery {
  /** Conditions that all apply, as in filter[name]=value or filter[name][ne]=value. */
  filter?: {
    id?:
      | number
      | {
          eq?: number;
          ne?: number;
          in?: number[];
          gt?: number;
          gte?: number;
          lt?: number;
          lte?: number;
        };
    fullName?:
      | string
      | {
          eq?: string;
          ne?: string;
          in?: string[];
          contains?: string;
          startsWith?: string;
        };
    role?:
      | 'admin'
      | 'member'
      | {
          eq?: 'admin' | 'member';
          ne?: 'admin' | 'member';
          in?: ('admin' | 'member')[];
        };
    joinedAt?:
      | Date
      | {
          eq?: Date;
          ne?: Date;
          in?: Date[];
          gt?: Date;
          gte?: Date;
          lt?: Date;
          lte?: Date;
        };
    teamName?:
      | string
      | {
          eq?: string;
          ne?: string;
          in?: string[];
          contains?: string;
          startsWith?: string;
        };
  };
  /** The order. A minus before a name means descending. */
  sort?: (
    | 'id'
    | '-id'
    | 'full_name'
    | '-full_name'
    | 'joined_at'
    | '-joined_at'
    | 'team.name'
    | '-team.name'
  )[];
  size: number;
  /** The nextCursor of the previous page. */
  after?: string;
  /**
   * Send only these fields, separated by commas. Names: `items`, `nextCursor`, `items.id`,
   * `items.full_name`, `items.role`, `items.bio`, `items.website`, `items.joined_at`,
   * `items.location`, `items.team`, `items.manager`, `items.report_count`, `items.reports`,
   * `items.email`, `items.salary`, `items.location.city`, `items.location.country_code`,
   * `items.team.id`, `items.team.name`, `items.manager.id`, `items.manager.full_name`,
   * `items.reports.id`, `items.reports.full_name`.
   */
  fields?: string;
  /** Also send these fields, separated by commas. Names: `items.reports`. */
  include?: string;
}

export const toListMembersQuery: Mapper<ListMembersQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      filter: optional({
        id: optional(
          either(integer, {
            eq: optional(integer),
            ne: optional(integer),
            in: optional(each(integer, { min: 1, max: 100 })),
            gt: optional(integer),
            gte: optional(integer),
            lt: optional(integer),
            lte: optional(integer),
          }),
        ),
        fullName: [
          'full_name',
          optional(
            either(string, {
              eq: optional(string),
              ne: optional(string),
              in: optional(each(string, { min: 1, max: 100 })),
              contains: optional(string),
              startsWith: optional(string),
            }),
          ),
        ],
        role: optional(
          either(oneOf(['admin', 'member']), {
            eq: optional(oneOf(['admin', 'member'])),
            ne: optional(oneOf(['admin', 'member'])),
            in: optional(each(oneOf(['admin', 'member']), { min: 1, max: 100 })),
          }),
        ),
        joinedAt: [
          'joined_at',
          optional(
            either(date, {
              eq: optional(date),
              ne: optional(date),
              in: optional(each(date, { min: 1, max: 100 })),
              gt: optional(date),
              gte: optional(date),
              lt: optional(date),
              lte: optional(date),
            }),
          ),
        ],
        teamName: [
          '["team.name"]',
          optional(
            either(string, {
              eq: optional(string),
              ne: optional(string),
              in: optional(each(string, { min: 1, max: 100 })),
              contains: optional(string),
              startsWith: optional(string),
            }),
          ),
        ],
      }),
      sort: optional(
        pipe(
          codec(
            pipe(string, (text) => (text ? text.split(',') : [])),
            (items) => items.join(','),
          ),
          each(
            oneOf([
              'id',
              '-id',
              'full_name',
              '-full_name',
              'joined_at',
              '-joined_at',
              'team.name',
              '-team.name',
            ]),
            { min: 1, max: 3 },
          ),
        ),
      ),
      size: withDefault(integer.with({ min: 1, max: 100 }), 20),
      after: optional(string),
      fields: optional(string),
      include: optional(string),
    },
    { name: 'ListMembersQuery' },
  ))();

/** The response of `POST /members`: Add a member, as an admin */
export type CreateMemberResponse = Member;

export const toCreateMemberResponse: Mapper<CreateMemberResponse> = /* @__PURE__ */ mapper(
  toMember,
  { name: 'CreateMemberResponse' },
);

export type RoleInput = 'admin' | 'member';

export const toRoleInput: Mapper<RoleInput> = /* @__PURE__ */ (() =>
  mapper(oneOf(['admin', 'member']), { name: 'RoleInput' }))();

export interface NewMemberInput {
  fullName: string;
  email: string;
  bio?: string | null;
  website: string | null;
  location: {
    city: string;
    countryCode: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
  password: string;
  teamId: number;
  role: RoleInput | null;
}

export const toNewMemberInput: Mapper<NewMemberInput> = /* @__PURE__ */ (() =>
  mapper(
    {
      fullName: string.with({ min: 1, max: 100, pattern: new RegExp('^[^\\0]*$', 'u') }),
      email: email,
      bio: optional(nullable(string.with({ max: 1000, pattern: new RegExp('^[^\\0]*$', 'u') }))),
      website: withDefault(nullable(url), null),
      location: [
        'location',
        {
          city: string.with({ min: 1, max: 100, pattern: new RegExp('^[^\\0]*$', 'u') }),
          countryCode: string.with({ pattern: new RegExp('^[A-Za-z]{2}$', 'u') }),
        },
      ],
      salary: optional(nullable(number.with({ min: 0 }))),
      password: string.with({ min: 8, max: 200 }),
      teamId: integer,
      role: withDefault(nullable(toRoleInput), 'member'),
    },
    { name: 'NewMemberInput', sourceCase: 'snake' },
  ))();

/** The body of `POST /members`: Add a member, as an admin */
export type CreateMemberRequest = NewMemberInput;

export const toCreateMemberRequest: Mapper<CreateMemberRequest> = /* @__PURE__ */ mapper(
  toNewMemberInput,
  { name: 'CreateMemberRequest' },
);

/** The response of `GET /members/{id}`: Get a member */
export type GetMemberResponse = PartialMember;

export const toGetMemberResponse: Mapper<GetMemberResponse> = /* @__PURE__ */ mapper(
  toPartialMember,
  { name: 'GetMemberResponse' },
);

/** The query of `GET /members/{id}`: Get a member */
export interface GetMemberQuery {
  /**
   * Send only these fields, separated by commas. Names: `id`, `full_name`, `role`, `bio`,
   * `website`, `joined_at`, `location`, `team`, `manager`, `report_count`, `reports`, `email`,
   * `salary`, `location.city`, `location.country_code`, `team.id`, `team.name`, `manager.id`,
   * `manager.full_name`, `reports.id`, `reports.full_name`.
   */
  fields?: string;
  /** Also send these fields, separated by commas. Names: `reports`. */
  include?: string;
}

export const toGetMemberQuery: Mapper<GetMemberQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      fields: optional(string),
      include: optional(string),
    },
    { name: 'GetMemberQuery' },
  ))();

/** The path parameters of `GET /members/{id}`: Get a member */
export interface GetMemberParams {
  id: number;
}

export const toGetMemberParams: Mapper<GetMemberParams> = /* @__PURE__ */ mapper(
  { id: integer },
  { name: 'GetMemberParams' },
);

/** The response of `PATCH /members/{id}`: Change a profile, as that member or an admin */
export type UpdateMemberResponse = Member;

export const toUpdateMemberResponse: Mapper<UpdateMemberResponse> = /* @__PURE__ */ mapper(
  toMember,
  { name: 'UpdateMemberResponse' },
);

export interface ProfilePatchInput {
  fullName?: string;
  email?: string;
  bio?: string | null;
  website?: string | null;
  location?: {
    city?: string;
    countryCode?: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
}

export const toProfilePatchInput: Mapper<ProfilePatchInput> = /* @__PURE__ */ (() =>
  mapper(
    {
      fullName: optional(string.with({ min: 1, max: 100, pattern: new RegExp('^[^\\0]*$', 'u') })),
      email: optional(email),
      bio: optional(nullable(string.with({ max: 1000, pattern: new RegExp('^[^\\0]*$', 'u') }))),
      website: optional(nullable(url)),
      location: optional({
        city: optional(string.with({ min: 1, max: 100, pattern: new RegExp('^[^\\0]*$', 'u') })),
        countryCode: optional(string.with({ pattern: new RegExp('^[A-Za-z]{2}$', 'u') })),
      }),
      salary: optional(nullable(number.with({ min: 0 }))),
    },
    { name: 'ProfilePatchInput', sourceCase: 'snake' },
  ))();

/** The body of `PATCH /members/{id}`: Change a profile, as that member or an admin */
export type UpdateMemberRequest = ProfilePatchInput;

export const toUpdateMemberRequest: Mapper<UpdateMemberRequest> = /* @__PURE__ */ mapper(
  toProfilePatchInput,
  { name: 'UpdateMemberRequest' },
);

/** The path parameters of `PATCH /members/{id}`: Change a profile, as that member or an admin */
export interface UpdateMemberParams {
  id: number;
}

export const toUpdateMemberParams: Mapper<UpdateMemberParams> = /* @__PURE__ */ mapper(
  { id: integer },
  { name: 'UpdateMemberParams' },
);

/** The response of `PUT /members/{id}/photo`: Upload a photo, as that member or an admin */
export type ReplaceMemberPhotoResponse = Photo;

export const toReplaceMemberPhotoResponse: Mapper<ReplaceMemberPhotoResponse> =
  /* @__PURE__ */ mapper(toPhoto, { name: 'ReplaceMemberPhotoResponse' });

/** The body of `PUT /members/{id}/photo`: Upload a photo, as that member or an admin */
export interface ReplaceMemberPhotoRequest {
  altText: string;
  photo?: unknown;
}

export const toReplaceMemberPhotoRequest: Mapper<ReplaceMemberPhotoRequest> = /* @__PURE__ */ (() =>
  mapper(
    {
      altText: string.with({ min: 1, max: 200 }),
      photo: optional(nullable(asIs)),
    },
    { name: 'ReplaceMemberPhotoRequest', sourceCase: 'snake' },
  ))();

/**
 * The path parameters of `PUT /members/{id}/photo`: Upload a photo, as that member or an
 * admin
 */
export interface ReplaceMemberPhotoParams {
  id: number;
}

export const toReplaceMemberPhotoParams: Mapper<ReplaceMemberPhotoParams> = /* @__PURE__ */ mapper(
  { id: integer },
  { name: 'ReplaceMemberPhotoParams' },
);

/** The response of `GET /teams`: List teams */
export type ListTeamsResponse = PartialTeam[];

export const toListTeamsResponse: Mapper<ListTeamsResponse> = /* @__PURE__ */ (() =>
  mapper(each(toPartialTeam), { name: 'ListTeamsResponse' }))();

/** The query of `GET /teams`: List teams */
export interface ListTeamsQuery {
  /**
   * Send only these fields, separated by commas. Names: `id`, `name`, `members`, `members.id`,
   * `members.full_name`, `members.role`, `members.bio`, `members.website`,
   * `members.joined_at`, `members.location`, `members.team`, `members.manager`,
   * `members.report_count`, `members.reports`, `members.email`, `members.salary`,
   * `members.location.city`, `members.location.country_code`, `members.team.id`,
   * `members.team.name`, `members.manager.id`, `members.manager.full_name`,
   * `members.reports.id`, `members.reports.full_name`.
   */
  fields?: string;
  /** Also send these fields, separated by commas. Names: `members.reports`. */
  include?: string;
}

export const toListTeamsQuery: Mapper<ListTeamsQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      fields: optional(string),
      include: optional(string),
    },
    { name: 'ListTeamsQuery' },
  ))();

/** The response of `GET /teams/{id}`: Get a team */
export type GetTeamResponse = PartialTeam;

export const toGetTeamResponse: Mapper<GetTeamResponse> = /* @__PURE__ */ mapper(toPartialTeam, {
  name: 'GetTeamResponse',
});

/** The query of `GET /teams/{id}`: Get a team */
export interface GetTeamQuery {
  /**
   * Send only these fields, separated by commas. Names: `id`, `name`, `members`, `members.id`,
   * `members.full_name`, `members.role`, `members.bio`, `members.website`,
   * `members.joined_at`, `members.location`, `members.team`, `members.manager`,
   * `members.report_count`, `members.reports`, `members.email`, `members.salary`,
   * `members.location.city`, `members.location.country_code`, `members.team.id`,
   * `members.team.name`, `members.manager.id`, `members.manager.full_name`,
   * `members.reports.id`, `members.reports.full_name`.
   */
  fields?: string;
  /** Also send these fields, separated by commas. Names: `members.reports`. */
  include?: string;
}

export const toGetTeamQuery: Mapper<GetTeamQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      fields: optional(string),
      include: optional(string),
    },
    { name: 'GetTeamQuery' },
  ))();

/** The path parameters of `GET /teams/{id}`: Get a team */
export interface GetTeamParams {
  id: number;
}

export const toGetTeamParams: Mapper<GetTeamParams> = /* @__PURE__ */ mapper(
  { id: integer },
  { name: 'GetTeamParams' },
);

export interface ListMembersQueryDraft {
  /** Conditions that all apply, as in filter[name]=value or filter[name][ne]=value. */
  filter?: {
    id?:
      | number
      | {
          eq?: number;
          ne?: number;
          in?: readonly number[];
          gt?: number;
          gte?: number;
          lt?: number;
          lte?: number;
        };
    fullName?:
      | string
      | {
          eq?: string;
          ne?: string;
          in?: readonly string[];
          contains?: string;
          startsWith?: string;
        };
    role?:
      | 'admin'
      | 'member'
      | {
          eq?: 'admin' | 'member';
          ne?: 'admin' | 'member';
          in?: readonly ('admin' | 'member')[];
        };
    joinedAt?:
      | Date
      | {
          eq?: Date;
          ne?: Date;
          in?: readonly Date[];
          gt?: Date;
          gte?: Date;
          lt?: Date;
          lte?: Date;
        };
    teamName?:
      | string
      | {
          eq?: string;
          ne?: string;
          in?: readonly string[];
          contains?: string;
          startsWith?: string;
        };
  };
  /** The order. A minus before a name means descending. */
  sort?: readonly (
    | 'id'
    | '-id'
    | 'full_name'
    | '-full_name'
    | 'joined_at'
    | '-joined_at'
    | 'team.name'
    | '-team.name'
  )[];
  size?: number;
  /** The nextCursor of the previous page. */
  after?: string;
  /**
   * Send only these fields, separated by commas. Names: `items`, `nextCursor`, `items.id`,
   * `items.full_name`, `items.role`, `items.bio`, `items.website`, `items.joined_at`,
   * `items.location`, `items.team`, `items.manager`, `items.report_count`, `items.reports`,
   * `items.email`, `items.salary`, `items.location.city`, `items.location.country_code`,
   * `items.team.id`, `items.team.name`, `items.manager.id`, `items.manager.full_name`,
   * `items.reports.id`, `items.reports.full_name`.
   */
  fields?: string;
  /** Also send these fields, separated by commas. Names: `items.reports`. */
  include?: string;
}

export interface ListMembersHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

export interface CreateMemberHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

export interface NewMemberDraft {
  fullName: string;
  email: string;
  bio?: string | null;
  website?: string | null;
  location: {
    city: string;
    countryCode: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
  password: string;
  teamId: number;
  role?: RoleInput | null;
}

export interface GetMemberHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

export interface UpdateMemberHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

export interface ReplaceMemberPhotoHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

export interface ReplaceMemberPhotoRequestDraft {
  altText: string;
  photo: Blob;
}

export interface ListTeamsHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

export interface GetTeamHeaders {
  /** The id of the member who asks: 1 is the admin. Without it, a guest. */
  xViewer?: number;
}

const fromListMembersQuery: Layout = {
  fields: {
    filter: {
      fields: {
        id: {
          anyOf: [
            'number',
            {
              fields: {
                eq: 'number',
                ne: 'number',
                in: { each: 'number' },
                gt: 'number',
                gte: 'number',
                lt: 'number',
                lte: 'number',
              },
            },
          ],
        },
        fullName: [
          'full_name',
          {
            anyOf: [
              'string',
              {
                fields: {
                  eq: 'string',
                  ne: 'string',
                  in: { each: 'string' },
                  contains: 'string',
                  startsWith: 'string',
                },
              },
            ],
          },
        ],
        role: {
          anyOf: [
            'string',
            {
              fields: {
                eq: 'string',
                ne: 'string',
                in: { each: 'string' },
              },
            },
          ],
        },
        joinedAt: [
          'joined_at',
          {
            anyOf: [
              'date',
              {
                fields: {
                  eq: 'date',
                  ne: 'date',
                  in: { each: 'date' },
                  gt: 'date',
                  gte: 'date',
                  lt: 'date',
                  lte: 'date',
                },
              },
            ],
          },
        ],
        teamName: [
          'team.name',
          {
            anyOf: [
              'string',
              {
                fields: {
                  eq: 'string',
                  ne: 'string',
                  in: { each: 'string' },
                  contains: 'string',
                  startsWith: 'string',
                },
              },
            ],
          },
        ],
      },
    },
    sort: { each: 'string' },
    size: 'number',
    after: 'string',
    fields: 'string',
    include: 'string',
  },
};

const fromListMembersHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

const fromCreateMemberHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

const fromNewMember: Layout = {
  fields: {
    fullName: ['full_name', 'string'],
    email: 'string',
    bio: 'string',
    website: 'string',
    location: {
      fields: {
        city: 'string',
        countryCode: ['country_code', 'string'],
      },
    },
    salary: 'number',
    password: 'string',
    teamId: ['team_id', 'number'],
    role: 'string',
  },
};

const fromGetMemberParams: Layout = { fields: { id: 'number' } };

const fromGetMemberQuery: Layout = {
  fields: {
    fields: 'string',
    include: 'string',
  },
};

const fromGetMemberHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

const fromUpdateMemberParams: Layout = { fields: { id: 'number' } };

const fromUpdateMemberHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

const fromProfilePatch: Layout = {
  fields: {
    fullName: ['full_name', 'string'],
    email: 'string',
    bio: 'string',
    website: 'string',
    location: {
      fields: {
        city: 'string',
        countryCode: ['country_code', 'string'],
      },
    },
    salary: 'number',
  },
};

const fromReplaceMemberPhotoParams: Layout = { fields: { id: 'number' } };

const fromReplaceMemberPhotoHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

const fromReplaceMemberPhotoRequest: Layout = {
  fields: {
    altText: ['alt_text', 'string'],
    photo: 'file',
  },
};

const fromListTeamsQuery: Layout = {
  fields: {
    fields: 'string',
    include: 'string',
  },
};

const fromListTeamsHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

const fromGetTeamParams: Layout = { fields: { id: 'number' } };

const fromGetTeamQuery: Layout = {
  fields: {
    fields: 'string',
    include: 'string',
  },
};

const fromGetTeamHeaders: Layout = { fields: { xViewer: ['X-Viewer', 'number'] } };

export interface ListMembersInput {
  query?: ListMembersQueryDraft;
  headers?: ListMembersHeaders;
}

export interface CreateMemberInput {
  headers?: CreateMemberHeaders;
  body: NewMemberDraft;
}

export interface GetMemberInput {
  params: GetMemberParams;
  query?: GetMemberQuery;
  headers?: GetMemberHeaders;
}

export interface UpdateMemberInput {
  params: UpdateMemberParams;
  headers?: UpdateMemberHeaders;
  body: ProfilePatchInput;
}

export interface ReplaceMemberPhotoInput {
  params: ReplaceMemberPhotoParams;
  headers?: ReplaceMemberPhotoHeaders;
  body: ReplaceMemberPhotoRequestDraft;
}

export interface ListTeamsInput {
  query?: ListTeamsQuery;
  headers?: ListTeamsHeaders;
}

export interface GetTeamInput {
  params: GetTeamParams;
  query?: GetTeamQuery;
  headers?: GetTeamHeaders;
}

export { ApiError, type ApiResponse, type ResponseIssue } from '@remold/core/client';

const API_OPTIONS = new InjectionToken<ApiOptions>('provideApi');

/** Configures the services of this file. Pass a function if the options need `inject`. */
export function provideApi(options: ApiOptions | (() => ApiOptions)): Provider {
  return {
    provide: API_OPTIONS,
    useFactory: typeof options === 'function' ? options : () => options,
  };
}

@Injectable({ providedIn: 'root' })
export class MembersApi {
  private readonly client = injectClient(API_OPTIONS, 'MembersApi');

  private readonly listMembersOperation: Operation<{ 200: PartialMemberCursorPage }> = {
    name: 'listMembers',
    method: 'GET',
    path: '/members',
    query: /* @__PURE__ */ writer(fromListMembersQuery),
    headers: /* @__PURE__ */ writer(fromListMembersHeaders),
    styles: { query: { filter: 'deepObject', sort: 'commaDelimited' } },
    responses: { 200: toPartialMemberCursorPage },
    errors: { 400: toBadRequest, 401: toFailure, 500: toFailure },
    tolerant,
  };

  /**
   * List members
   *
   * `GET /members`
   */
  listMembers<Mode extends Observe = 'body'>(
    input?: ListMembersInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: PartialMemberCursorPage }, Mode>> {
    return this.client.send(this.listMembersOperation, input);
  }

  /**
   * List members
   *
   * `GET /members`
   */
  readonly listMembersResource: ResourceMethod<ListMembersInput, PartialMemberCursorPage> =
    this.client.resource(this.listMembersOperation);

  private readonly createMemberOperation: Operation<{ 201: Member }> = {
    name: 'createMember',
    method: 'POST',
    path: '/members',
    headers: /* @__PURE__ */ writer(fromCreateMemberHeaders),
    body: /* @__PURE__ */ writer(fromNewMember),
    responses: { 201: toMember },
    errors: {
      400: toBadRequest,
      401: toFailure,
      403: toFailure,
      404: toFailure,
      409: toFailure,
      500: toFailure,
    },
    tolerant,
  };

  /**
   * Add a member, as an admin
   *
   * `POST /members`
   */
  createMember<Mode extends Observe = 'body'>(
    input: CreateMemberInput & RequestOptions<Mode>,
  ): Observable<Result<{ 201: Member }, Mode>> {
    return this.client.send(this.createMemberOperation, input);
  }

  private readonly getMemberOperation: Operation<{ 200: PartialMember }> = {
    name: 'getMember',
    method: 'GET',
    path: '/members/{id}',
    params: /* @__PURE__ */ writer(fromGetMemberParams),
    query: /* @__PURE__ */ writer(fromGetMemberQuery),
    headers: /* @__PURE__ */ writer(fromGetMemberHeaders),
    responses: { 200: toPartialMember },
    errors: { 400: toBadRequest, 401: toFailure, 404: toFailure, 500: toFailure },
    tolerant,
  };

  /**
   * Get a member
   *
   * `GET /members/{id}`
   */
  getMember<Mode extends Observe = 'body'>(
    input: GetMemberInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: PartialMember }, Mode>> {
    return this.client.send(this.getMemberOperation, input);
  }

  /**
   * Get a member
   *
   * `GET /members/{id}`
   */
  readonly getMemberResource: ResourceMethod<GetMemberInput, PartialMember> = this.client.resource(
    this.getMemberOperation,
  );

  private readonly updateMemberOperation: Operation<{ 200: Member }> = {
    name: 'updateMember',
    method: 'PATCH',
    path: '/members/{id}',
    params: /* @__PURE__ */ writer(fromUpdateMemberParams),
    headers: /* @__PURE__ */ writer(fromUpdateMemberHeaders),
    body: /* @__PURE__ */ writer(fromProfilePatch),
    responses: { 200: toMember },
    errors: {
      400: toBadRequest,
      401: toFailure,
      403: toFailure,
      404: toFailure,
      409: toFailure,
      500: toFailure,
    },
    tolerant,
  };

  /**
   * Change a profile, as that member or an admin
   *
   * `PATCH /members/{id}`
   */
  updateMember<Mode extends Observe = 'body'>(
    input: UpdateMemberInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: Member }, Mode>> {
    return this.client.send(this.updateMemberOperation, input);
  }

  private readonly replaceMemberPhotoOperation: Operation<{ 200: Photo }> = {
    name: 'replaceMemberPhoto',
    method: 'PUT',
    path: '/members/{id}/photo',
    params: /* @__PURE__ */ writer(fromReplaceMemberPhotoParams),
    headers: /* @__PURE__ */ writer(fromReplaceMemberPhotoHeaders),
    body: /* @__PURE__ */ writer(fromReplaceMemberPhotoRequest),
    contentType: 'multipart/form-data',
    responses: { 200: toPhoto },
    errors: {
      400: toBadRequest,
      401: toFailure,
      403: toFailure,
      404: toFailure,
      413: toFailure,
      500: toFailure,
    },
    tolerant,
  };

  /**
   * Upload a photo, as that member or an admin
   *
   * `PUT /members/{id}/photo`
   */
  replaceMemberPhoto<Mode extends Observe = 'body'>(
    input: ReplaceMemberPhotoInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: Photo }, Mode>> {
    return this.client.send(this.replaceMemberPhotoOperation, input);
  }
}

@Injectable({ providedIn: 'root' })
export class TeamsApi {
  private readonly client = injectClient(API_OPTIONS, 'TeamsApi');

  private readonly listTeamsOperation: Operation<{ 200: PartialTeam[] }> = {
    name: 'listTeams',
    method: 'GET',
    path: '/teams',
    query: /* @__PURE__ */ writer(fromListTeamsQuery),
    headers: /* @__PURE__ */ writer(fromListTeamsHeaders),
    responses: { 200: toListTeamsResponse },
    errors: { 400: toBadRequest, 401: toFailure, 500: toFailure },
    tolerant,
  };

  /**
   * List teams
   *
   * `GET /teams`
   */
  listTeams<Mode extends Observe = 'body'>(
    input?: ListTeamsInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: PartialTeam[] }, Mode>> {
    return this.client.send(this.listTeamsOperation, input);
  }

  /**
   * List teams
   *
   * `GET /teams`
   */
  readonly listTeamsResource: ResourceMethod<ListTeamsInput, PartialTeam[]> = this.client.resource(
    this.listTeamsOperation,
  );

  private readonly getTeamOperation: Operation<{ 200: PartialTeam }> = {
    name: 'getTeam',
    method: 'GET',
    path: '/teams/{id}',
    params: /* @__PURE__ */ writer(fromGetTeamParams),
    query: /* @__PURE__ */ writer(fromGetTeamQuery),
    headers: /* @__PURE__ */ writer(fromGetTeamHeaders),
    responses: { 200: toPartialTeam },
    errors: { 400: toBadRequest, 401: toFailure, 404: toFailure, 500: toFailure },
    tolerant,
  };

  /**
   * Get a team
   *
   * `GET /teams/{id}`
   */
  getTeam<Mode extends Observe = 'body'>(
    input: GetTeamInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: PartialTeam }, Mode>> {
    return this.client.send(this.getTeamOperation, input);
  }

  /**
   * Get a team
   *
   * `GET /teams/{id}`
   */
  readonly getTeamResource: ResourceMethod<GetTeamInput, PartialTeam> = this.client.resource(
    this.getTeamOperation,
  );
}
