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

export interface PartialMember {
  id?: number;
  fullName?: string;
  role?: 'admin' | 'member';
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
  reports?: {
    id?: number;
    fullName?: string;
  }[];
  email?: string;
  salary?: number;
}

export const toPartialMember: Mapper<PartialMember> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: optional(integer),
      fullName: optional(string),
      role: optional(oneOf(['admin', 'member'])),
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

export interface NewMemberInput {
  /** The limits apply after the text is trimmed. */
  fullName: string;
  email: string;
  /** The limits apply after the text is trimmed. */
  bio?: string | null;
  website?: string | null;
  location: {
    /** The limits apply after the text is trimmed. */
    city: string;
    countryCode: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
  password: string;
  teamId: number;
  role?: 'admin' | 'member' | null;
}

export const toNewMemberInput: Mapper<NewMemberInput> = /* @__PURE__ */ (() =>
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
      role: optional(nullable(oneOf(['admin', 'member']))),
    },
    { name: 'NewMemberInput', sourceCase: 'snake' },
  ))();

export interface Member {
  id: number;
  fullName: string;
  role: 'admin' | 'member';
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
  reports?: {
    id: number;
    fullName: string;
  }[];
  email?: string;
  salary?: number;
}

export const toMember: Mapper<Member> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: integer,
      fullName: string,
      role: oneOf(['admin', 'member']),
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

export interface ProfilePatchInput {
  /** The limits apply after the text is trimmed. */
  fullName?: string;
  email?: string;
  /** The limits apply after the text is trimmed. */
  bio?: string | null;
  website?: string | null;
  location?: {
    /** The limits apply after the text is trimmed. */
    city?: string;
    countryCode?: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
}

export const toProfilePatchInput: Mapper<ProfilePatchInput> = /* @__PURE__ */ (() =>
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
    { name: 'ProfilePatchInput', sourceCase: 'snake' },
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

/** The response of `GET /members`: List members */
export type MembersControllerListResponse = PartialMemberPage;

export const toMembersControllerListResponse: Mapper<MembersControllerListResponse> =
  /* @__PURE__ */ mapper(toPartialMemberPage, { name: 'MembersControllerListResponse' });

/** The query of `GET /members`: List members */
export interface MembersControllerListQuery {
  page: number | null;
  perPage: number | null;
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

export const toMembersControllerListQuery: Mapper<MembersControllerListQuery> =
  /* @__PURE__ */ (() =>
    mapper(
      {
        page: withDefault(nullable(integer.with({ min: 1 })), 1),
        perPage: withDefault(nullable(integer.with({ min: 1, max: 100 })), 20),
        fields: optional(string),
        include: optional(string),
      },
      { name: 'MembersControllerListQuery', sourceCase: 'snake' },
    ))();

/** The response of `POST /members`: Add a member, as an admin */
export type MembersControllerCreateResponse = Member;

export const toMembersControllerCreateResponse: Mapper<MembersControllerCreateResponse> =
  /* @__PURE__ */ mapper(toMember, { name: 'MembersControllerCreateResponse' });

export interface NewMemberInputInput {
  /** The limits apply after the text is trimmed. */
  fullName: string;
  email: string;
  /** The limits apply after the text is trimmed. */
  bio?: string | null;
  website: string | null;
  location: {
    /** The limits apply after the text is trimmed. */
    city: string;
    countryCode: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
  password: string;
  teamId: number;
  role: 'admin' | 'member' | null;
}

export const toNewMemberInputInput: Mapper<NewMemberInputInput> = /* @__PURE__ */ (() =>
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
      role: withDefault(nullable(oneOf(['admin', 'member'])), 'member'),
    },
    { name: 'NewMemberInputInput', sourceCase: 'snake' },
  ))();

/** The body of `POST /members`: Add a member, as an admin */
export type MembersControllerCreateRequest = NewMemberInputInput;

export const toMembersControllerCreateRequest: Mapper<MembersControllerCreateRequest> =
  /* @__PURE__ */ mapper(toNewMemberInputInput, { name: 'MembersControllerCreateRequest' });

/** The response of `GET /members/{id}`: Get a member */
export type MembersControllerGetResponse = PartialMember;

export const toMembersControllerGetResponse: Mapper<MembersControllerGetResponse> =
  /* @__PURE__ */ mapper(toPartialMember, { name: 'MembersControllerGetResponse' });

/** The query of `GET /members/{id}`: Get a member */
export interface MembersControllerGetQuery {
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

export const toMembersControllerGetQuery: Mapper<MembersControllerGetQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      fields: optional(string),
      include: optional(string),
    },
    { name: 'MembersControllerGetQuery' },
  ))();

/** The path parameters of `GET /members/{id}`: Get a member */
export interface MembersControllerGetParams {
  id: number;
}

export const toMembersControllerGetParams: Mapper<MembersControllerGetParams> =
  /* @__PURE__ */ mapper({ id: integer }, { name: 'MembersControllerGetParams' });

/** The response of `PATCH /members/{id}`: Change a profile, as that member or an admin */
export type MembersControllerUpdateResponse = Member;

export const toMembersControllerUpdateResponse: Mapper<MembersControllerUpdateResponse> =
  /* @__PURE__ */ mapper(toMember, { name: 'MembersControllerUpdateResponse' });

export interface ProfilePatchInputInput {
  /** The limits apply after the text is trimmed. */
  fullName?: string;
  email?: string;
  /** The limits apply after the text is trimmed. */
  bio?: string | null;
  website?: string | null;
  location?: {
    /** The limits apply after the text is trimmed. */
    city?: string;
    countryCode?: string;
  };
  /** Only admins may send it. */
  salary?: number | null;
}

export const toProfilePatchInputInput: Mapper<ProfilePatchInputInput> = /* @__PURE__ */ (() =>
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
    { name: 'ProfilePatchInputInput', sourceCase: 'snake' },
  ))();

/** The body of `PATCH /members/{id}`: Change a profile, as that member or an admin */
export type MembersControllerUpdateRequest = ProfilePatchInputInput;

export const toMembersControllerUpdateRequest: Mapper<MembersControllerUpdateRequest> =
  /* @__PURE__ */ mapper(toProfilePatchInputInput, { name: 'MembersControllerUpdateRequest' });

/** The path parameters of `PATCH /members/{id}`: Change a profile, as that member or an admin */
export interface MembersControllerUpdateParams {
  id: number;
}

export const toMembersControllerUpdateParams: Mapper<MembersControllerUpdateParams> =
  /* @__PURE__ */ mapper({ id: integer }, { name: 'MembersControllerUpdateParams' });

/** The response of `PUT /members/{id}/photo`: Upload a photo, as that member or an admin */
export type PhotosControllerReplaceResponse = Photo;

export const toPhotosControllerReplaceResponse: Mapper<PhotosControllerReplaceResponse> =
  /* @__PURE__ */ mapper(toPhoto, { name: 'PhotosControllerReplaceResponse' });

/** The body of `PUT /members/{id}/photo`: Upload a photo, as that member or an admin */
export interface PhotosControllerReplaceRequest {
  /** The limits apply after the text is trimmed. */
  altText: string;
  photo?: unknown;
}

export const toPhotosControllerReplaceRequest: Mapper<PhotosControllerReplaceRequest> =
  /* @__PURE__ */ (() =>
    mapper(
      {
        altText: string.with({ min: 1, max: 200 }),
        photo: optional(nullable(asIs)),
      },
      { name: 'PhotosControllerReplaceRequest', sourceCase: 'snake' },
    ))();

/**
 * The path parameters of `PUT /members/{id}/photo`: Upload a photo, as that member or an
 * admin
 */
export interface PhotosControllerReplaceParams {
  id: number;
}

export const toPhotosControllerReplaceParams: Mapper<PhotosControllerReplaceParams> =
  /* @__PURE__ */ mapper({ id: integer }, { name: 'PhotosControllerReplaceParams' });

/** The response of `GET /teams`: List teams */
export type TeamsControllerListResponse = PartialTeam[];

export const toTeamsControllerListResponse: Mapper<TeamsControllerListResponse> =
  /* @__PURE__ */ (() => mapper(each(toPartialTeam), { name: 'TeamsControllerListResponse' }))();

/** The query of `GET /teams`: List teams */
export interface TeamsControllerListQuery {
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

export const toTeamsControllerListQuery: Mapper<TeamsControllerListQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      fields: optional(string),
      include: optional(string),
    },
    { name: 'TeamsControllerListQuery' },
  ))();

/** The response of `GET /teams/{id}`: Get a team */
export type TeamsControllerGetResponse = PartialTeam;

export const toTeamsControllerGetResponse: Mapper<TeamsControllerGetResponse> =
  /* @__PURE__ */ mapper(toPartialTeam, { name: 'TeamsControllerGetResponse' });

/** The query of `GET /teams/{id}`: Get a team */
export interface TeamsControllerGetQuery {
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

export const toTeamsControllerGetQuery: Mapper<TeamsControllerGetQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      fields: optional(string),
      include: optional(string),
    },
    { name: 'TeamsControllerGetQuery' },
  ))();

/** The path parameters of `GET /teams/{id}`: Get a team */
export interface TeamsControllerGetParams {
  id: number;
}

export const toTeamsControllerGetParams: Mapper<TeamsControllerGetParams> = /* @__PURE__ */ mapper(
  { id: integer },
  { name: 'TeamsControllerGetParams' },
);
