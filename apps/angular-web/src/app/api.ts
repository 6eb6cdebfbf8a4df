// Written by `remold generate` from openapi.json. Running it again replaces this file.

import {
  asIs,
  date,
  each,
  email,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  string,
  url,
  withDefault,
  type Mapper,
} from '@remold/core';

export type Role = 'admin' | 'member';

export const toRole: Mapper<Role> = /* @__PURE__ */ (() =>
  mapper(oneOf(['admin', 'member']), { name: 'Role' }))();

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

export interface PartialMemberPage {
  items?: PartialMember[];
  page?: number;
  perPage?: number;
  total?: number;
}

export const toPartialMemberPage: Mapper<PartialMemberPage> = /* @__PURE__ */ (() =>
  mapper(
    {
      items: optional(each(toPartialMember)),
      page: optional(integer),
      perPage: optional(integer),
      total: optional(integer),
    },
    { name: 'PartialMemberPage', sourceCase: 'snake' },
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
export type ListMembersResponse = PartialMemberPage;

export const toListMembersResponse: Mapper<ListMembersResponse> = /* @__PURE__ */ mapper(
  toPartialMemberPage,
  { name: 'ListMembersResponse' },
);

/** The query of `GET /members`: List members */
export interface ListMembersQuery {
  page: number;
  perPage: number;
  /**
   * Send only these fields, separated by commas. Names: `items`, `page`, `per_page`, `total`,
   * `items.id`, `items.full_name`, `items.role`, `items.bio`, `items.website`,
   * `items.joined_at`, `items.location`, `items.team`, `items.manager`, `items.report_count`,
   * `items.reports`, `items.email`, `items.salary`, `items.location.city`,
   * `items.location.country_code`, `items.team.id`, `items.team.name`, `items.manager.id`,
   * `items.manager.full_name`, `items.reports.id`, `items.reports.full_name`.
   */
  fields?: string;
  /** Also send these fields, separated by commas. Names: `items.reports`. */
  include?: string;
}

export const toListMembersQuery: Mapper<ListMembersQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      page: withDefault(integer.with({ min: 1 }), 1),
      perPage: withDefault(integer.with({ min: 1, max: 100 }), 20),
      fields: optional(string),
      include: optional(string),
    },
    { name: 'ListMembersQuery', sourceCase: 'snake' },
  ))();

/** The response of `POST /members`: Add a member, as an admin */
export type CreateMemberResponse = Member;

export const toCreateMemberResponse: Mapper<CreateMemberResponse> = /* @__PURE__ */ mapper(
  toMember,
  { name: 'CreateMemberResponse' },
);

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
  role: Role | null;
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
      role: withDefault(nullable(toRole), 'member'),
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
