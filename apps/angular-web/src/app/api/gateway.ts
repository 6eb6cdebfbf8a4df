// Written by `remold generate` from openapi.json. Running it again replaces this file.

import {
  asIs,
  boolean,
  date,
  each,
  either,
  integer,
  mapper,
  oneOf,
  optional,
  otherKeys,
  record,
  string,
  tolerant,
  variant,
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

/** The user or app that caused the event */
export interface Actor {
  login: string;
  url?: string;
  avatarUrl?: string;
}

export const toActor: Mapper<Actor> = /* @__PURE__ */ (() =>
  mapper(
    {
      login: string,
      url: optional(string),
      avatarUrl: optional(string),
    },
    { name: 'Actor' },
  ))();

export interface Repository {
  name: string;
  url?: string;
}

export const toRepository: Mapper<Repository> = /* @__PURE__ */ (() =>
  mapper(
    {
      name: string,
      url: optional(string),
    },
    { name: 'Repository' },
  ))();

/** An event with no kind of its own */
export interface OtherActivity {
  id: string;
  kind: 'other';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  occurredAt?: Date;
  details: {
    organization?: string;
  };
}

export const toOtherActivity: Mapper<OtherActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['other']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      occurredAt: optional(date),
      details: ['details', { organization: optional(string) }],
    },
    { name: 'OtherActivity' },
  ))();

export interface PushActivity {
  id: string;
  kind: 'push';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  url: string;
  occurredAt?: Date;
  details: {
    ref: string;
    forced: boolean;
    deleted: boolean;
    commits: {
      sha: string;
      message: string;
      author: string;
      committedAt: Date;
    }[];
  };
}

export const toPushActivity: Mapper<PushActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['push']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      url: string,
      occurredAt: optional(date),
      details: [
        'details',
        {
          ref: string,
          forced: boolean,
          deleted: boolean,
          commits: each({
            sha: string,
            message: string,
            author: string,
            committedAt: date,
          }),
        },
      ],
    },
    { name: 'PushActivity' },
  ))();

export interface Label {
  name: string;
  color: string;
}

export const toLabel: Mapper<Label> = /* @__PURE__ */ mapper(
  {
    name: string,
    color: string,
  },
  { name: 'Label' },
);

export interface Reactions {
  total: number;
  thumbsUp: number;
  thumbsDown: number;
  laugh: number;
  hooray: number;
  confused: number;
  heart: number;
  rocket: number;
  eyes: number;
}

export const toReactions: Mapper<Reactions> = /* @__PURE__ */ mapper(
  {
    total: integer,
    thumbsUp: integer,
    thumbsDown: integer,
    laugh: integer,
    hooray: integer,
    confused: integer,
    heart: integer,
    rocket: integer,
    eyes: integer,
  },
  { name: 'Reactions' },
);

export interface IssueActivity {
  id: string;
  kind: 'issue';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  url: string;
  occurredAt?: Date;
  details: {
    number: number;
    state?: 'open' | 'closed' | (string & {});
    labels?: Label[];
    closedAt?: Date;
    reactions?: Reactions;
  };
}

export const toIssueActivity: Mapper<IssueActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['issue']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      url: string,
      occurredAt: optional(date),
      details: [
        'details',
        {
          number: integer,
          state: optional(string),
          labels: optional(each(toLabel)),
          closedAt: optional(date),
          reactions: optional(toReactions),
        },
      ],
    },
    { name: 'IssueActivity' },
  ))();

export interface PullRequestActivity {
  id: string;
  kind: 'pull_request';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  url: string;
  occurredAt?: Date;
  details: {
    number: number;
    state: 'open' | 'closed' | (string & {});
    draft: boolean;
    labels: Label[];
    branches: {
      from: string;
      into: string;
    };
    lines: {
      added: number;
      removed: number;
    };
    mergedAt?: Date;
  };
}

export const toPullRequestActivity: Mapper<PullRequestActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['pull_request']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      url: string,
      occurredAt: optional(date),
      details: [
        'details',
        {
          number: integer,
          state: string,
          draft: boolean,
          labels: each(toLabel),
          branches: [
            'branches',
            {
              from: string,
              into: string,
            },
          ],
          lines: [
            'lines',
            {
              added: integer,
              removed: integer,
            },
          ],
          mergedAt: optional(date),
        },
      ],
    },
    { name: 'PullRequestActivity' },
  ))();

export interface CommentActivity {
  id: string;
  kind: 'comment';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  url: string;
  occurredAt?: Date;
  details: {
    number: number;
    body: string;
    reactions?: Reactions;
  };
}

export const toCommentActivity: Mapper<CommentActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['comment']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      url: string,
      occurredAt: optional(date),
      details: [
        'details',
        {
          number: integer,
          body: string,
          reactions: optional(toReactions),
        },
      ],
    },
    { name: 'CommentActivity' },
  ))();

export interface ReleaseActivity {
  id: string;
  kind: 'release';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  url: string;
  occurredAt?: Date;
  details: {
    name?: string;
    draft: boolean;
    prerelease: boolean;
    reactions?: Reactions;
  };
}

export const toReleaseActivity: Mapper<ReleaseActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['release']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      url: string,
      occurredAt: optional(date),
      details: [
        'details',
        {
          name: optional(string),
          draft: boolean,
          prerelease: boolean,
          reactions: optional(toReactions),
        },
      ],
    },
    { name: 'ReleaseActivity' },
  ))();

export interface StarActivity {
  id: string;
  kind: 'star';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  occurredAt?: Date;
  details: {
    stars: number;
  };
}

export const toStarActivity: Mapper<StarActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['star']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      occurredAt: optional(date),
      details: ['details', { stars: integer }],
    },
    { name: 'StarActivity' },
  ))();

export interface WorkflowRunActivity {
  id: string;
  kind: 'workflow_run';
  event: string;
  action?: string;
  actor?: Actor;
  repository?: Repository;
  title: string;
  url: string;
  occurredAt?: Date;
  details: {
    status: string;
    conclusion?: string;
    branch?: string;
  };
}

export const toWorkflowRunActivity: Mapper<WorkflowRunActivity> = /* @__PURE__ */ (() =>
  mapper(
    {
      id: string,
      kind: oneOf(['workflow_run']),
      event: string,
      action: optional(string),
      actor: optional(toActor),
      repository: optional(toRepository),
      title: string,
      url: string,
      occurredAt: optional(date),
      details: [
        'details',
        {
          status: string,
          conclusion: optional(string),
          branch: optional(string),
        },
      ],
    },
    { name: 'WorkflowRunActivity' },
  ))();

/** An item of the feed. Its `kind` says which `details` it has. */
export type Activity =
  | OtherActivity
  | PushActivity
  | IssueActivity
  | PullRequestActivity
  | CommentActivity
  | ReleaseActivity
  | StarActivity
  | WorkflowRunActivity
  | {
      /** A value that the spec does not list. */
      kind: string & {};
      /** The keys that the spec does not name. */
      additionalProperties?: Record<string, unknown>;
    };

export const toActivity: Mapper<Activity> = /* @__PURE__ */ (() =>
  mapper(
    variant(
      'kind',
      {
        other: toOtherActivity,
        push: toPushActivity,
        issue: toIssueActivity,
        pull_request: toPullRequestActivity,
        comment: toCommentActivity,
        release: toReleaseActivity,
        star: toStarActivity,
        workflow_run: toWorkflowRunActivity,
      },
      {
        kind: string,
        additionalProperties: otherKeys(asIs),
      },
    ),
    { name: 'Activity' },
  ))();

export interface FeedPage {
  items: Activity[];
  page: number;
  perPage: number;
  /** The number of activities on all pages */
  total: number;
}

export const toFeedPage: Mapper<FeedPage> = /* @__PURE__ */ (() =>
  mapper(
    {
      items: each(toActivity),
      page: integer,
      perPage: integer,
      total: integer,
    },
    { name: 'FeedPage' },
  ))();

export type Kind =
  | 'push'
  | 'issue'
  | 'pull_request'
  | 'comment'
  | 'release'
  | 'star'
  | 'workflow_run'
  | 'other'
  | (string & {});

export const toKind: Mapper<Kind> = /* @__PURE__ */ mapper(string, { name: 'Kind' });

export interface KindCount {
  kind: Kind;
  count: number;
}

export const toKindCount: Mapper<KindCount> = /* @__PURE__ */ mapper(
  {
    kind: toKind,
    count: integer,
  },
  { name: 'KindCount' },
);

/** An RFC 9457 problem document */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: string[];
}

export const toProblem: Mapper<Problem> = /* @__PURE__ */ (() =>
  mapper(
    {
      type: string,
      title: string,
      status: integer,
      detail: string,
      errors: each(string),
    },
    { name: 'Problem' },
  ))();

export interface RequestProblem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: {
    in: 'params' | 'query' | 'body' | 'headers' | (string & {});
    code: string;
    reason: string;
    params: Record<string, unknown>;
    path: (string | number)[];
    message: string;
  }[];
}

export const toRequestProblem: Mapper<RequestProblem> = /* @__PURE__ */ (() =>
  mapper(
    {
      type: string,
      title: string,
      status: integer,
      detail: string,
      errors: each({
        in: string,
        code: string,
        reason: string,
        params: record(asIs),
        path: each(either(string.strict, integer.strict)),
        message: string,
      }),
    },
    { name: 'RequestProblem' },
  ))();

/** The response of `POST /webhooks`: Receive a delivery from GitHub */
export type ReceiveDeliveryResponse = Activity;

export const toReceiveDeliveryResponse: Mapper<ReceiveDeliveryResponse> = /* @__PURE__ */ mapper(
  toActivity,
  { name: 'ReceiveDeliveryResponse' },
);

/** The body of `POST /webhooks`: Receive a delivery from GitHub */
export type ReceiveDeliveryRequest = Record<string, unknown>;

export const toReceiveDeliveryRequest: Mapper<ReceiveDeliveryRequest> = /* @__PURE__ */ (() =>
  mapper(record(asIs), { name: 'ReceiveDeliveryRequest' }))();

/** The query of `POST /webhooks`: Receive a delivery from GitHub */
export interface ReceiveDeliveryQuery {
  /** Maps the payload, and stores nothing */
  dryRun: boolean;
}

export const toReceiveDeliveryQuery: Mapper<ReceiveDeliveryQuery> = /* @__PURE__ */ (() =>
  mapper({ dryRun: withDefault(boolean, false) }, { name: 'ReceiveDeliveryQuery' }))();

/** The response of `GET /feed`: List activities, latest first */
export type ListActivitiesResponse = FeedPage;

export const toListActivitiesResponse: Mapper<ListActivitiesResponse> = /* @__PURE__ */ mapper(
  toFeedPage,
  { name: 'ListActivitiesResponse' },
);

export type KindInput =
  'push' | 'issue' | 'pull_request' | 'comment' | 'release' | 'star' | 'workflow_run' | 'other';

export const toKindInput: Mapper<KindInput> = /* @__PURE__ */ (() =>
  mapper(
    oneOf(['push', 'issue', 'pull_request', 'comment', 'release', 'star', 'workflow_run', 'other']),
    { name: 'KindInput' },
  ))();

/** The query of `GET /feed`: List activities, latest first */
export interface ListActivitiesQuery {
  page: number;
  perPage: number;
  /** Lists only activities of this kind */
  kind?: KindInput;
}

export const toListActivitiesQuery: Mapper<ListActivitiesQuery> = /* @__PURE__ */ (() =>
  mapper(
    {
      page: withDefault(integer.with({ min: 1 }), 1),
      perPage: withDefault(integer.with({ min: 1, max: 100 }), 20),
      kind: optional(toKindInput),
    },
    { name: 'ListActivitiesQuery' },
  ))();

/** The response of `GET /kinds`: Count the activities of each kind */
export type CountKindsResponse = KindCount[];

export const toCountKindsResponse: Mapper<CountKindsResponse> = /* @__PURE__ */ (() =>
  mapper(each(toKindCount), { name: 'CountKindsResponse' }))();

/** The response of `GET /deliveries/{id}`: Read a delivery as an activity */
export type GetDeliveryResponse = Activity;

export const toGetDeliveryResponse: Mapper<GetDeliveryResponse> = /* @__PURE__ */ mapper(
  toActivity,
  { name: 'GetDeliveryResponse' },
);

/** The path parameters of `GET /deliveries/{id}`: Read a delivery as an activity */
export interface GetDeliveryParams {
  id: string;
}

export const toGetDeliveryParams: Mapper<GetDeliveryParams> = /* @__PURE__ */ mapper(
  { id: string },
  { name: 'GetDeliveryParams' },
);

/** The response of `GET /deliveries/{id}/payload`: Read a payload exactly as it arrived */
export type GetPayloadResponse = Record<string, unknown>;

export const toGetPayloadResponse: Mapper<GetPayloadResponse> = /* @__PURE__ */ (() =>
  mapper(record(asIs), { name: 'GetPayloadResponse' }))();

/**
 * The path parameters of `GET /deliveries/{id}/payload`: Read a payload exactly as it
 * arrived
 */
export interface GetPayloadParams {
  id: string;
}

export const toGetPayloadParams: Mapper<GetPayloadParams> = /* @__PURE__ */ mapper(
  { id: string },
  { name: 'GetPayloadParams' },
);

export interface ReceiveDeliveryQueryDraft {
  /** Maps the payload, and stores nothing */
  dryRun?: boolean;
}

export interface ReceiveDeliveryHeaders {
  /** The event's name */
  xGitHubEvent: string;
}

export interface ListActivitiesQueryDraft {
  page?: number;
  perPage?: number;
  /** Lists only activities of this kind */
  kind?: KindInput;
}

const fromReceiveDeliveryQuery: Layout = { fields: { dryRun: 'boolean' } };

const fromReceiveDeliveryHeaders: Layout = {
  fields: { xGitHubEvent: ['X-GitHub-Event', 'string'] },
};

const fromReceiveDeliveryRequest: Layout = { record: 'any' };

const fromListActivitiesQuery: Layout = {
  fields: {
    page: 'number',
    perPage: 'number',
    kind: 'string',
  },
};

const fromGetDeliveryParams: Layout = { fields: { id: 'string' } };

const fromGetPayloadParams: Layout = { fields: { id: 'string' } };

export interface ReceiveDeliveryInput {
  query?: ReceiveDeliveryQueryDraft;
  headers: ReceiveDeliveryHeaders;
  body: ReceiveDeliveryRequest;
}

export interface ListActivitiesInput {
  query?: ListActivitiesQueryDraft;
}

export interface GetDeliveryInput {
  params: GetDeliveryParams;
}

export interface GetPayloadInput {
  params: GetPayloadParams;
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
export class DeliveriesApi {
  private readonly client = injectClient(API_OPTIONS, 'DeliveriesApi');

  private readonly receiveDeliveryOperation: Operation<{ 200: Activity; 201: Activity }> = {
    name: 'receiveDelivery',
    method: 'POST',
    path: '/webhooks',
    query: /* @__PURE__ */ writer(fromReceiveDeliveryQuery),
    headers: /* @__PURE__ */ writer(fromReceiveDeliveryHeaders),
    body: /* @__PURE__ */ writer(fromReceiveDeliveryRequest),
    responses: { 200: toActivity, 201: toActivity },
    errors: { 400: toRequestProblem, 413: toProblem, 415: toProblem },
    tolerant,
  };

  /**
   * Receive a delivery from GitHub
   *
   * `POST /webhooks`
   */
  receiveDelivery<Mode extends Observe = 'body'>(
    input: ReceiveDeliveryInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: Activity; 201: Activity }, Mode>> {
    return this.client.send(this.receiveDeliveryOperation, input);
  }

  private readonly getDeliveryOperation: Operation<{ 200: Activity }> = {
    name: 'getDelivery',
    method: 'GET',
    path: '/deliveries/{id}',
    params: /* @__PURE__ */ writer(fromGetDeliveryParams),
    responses: { 200: toActivity },
    errors: { 400: toRequestProblem, 404: toProblem },
    tolerant,
  };

  /**
   * Read a delivery as an activity
   *
   * `GET /deliveries/{id}`
   */
  getDelivery<Mode extends Observe = 'body'>(
    input: GetDeliveryInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: Activity }, Mode>> {
    return this.client.send(this.getDeliveryOperation, input);
  }

  /**
   * Read a delivery as an activity
   *
   * `GET /deliveries/{id}`
   */
  readonly getDeliveryResource: ResourceMethod<GetDeliveryInput, Activity> = this.client.resource(
    this.getDeliveryOperation,
  );

  private readonly getPayloadOperation: Operation<{ 200: GetPayloadResponse }> = {
    name: 'getPayload',
    method: 'GET',
    path: '/deliveries/{id}/payload',
    params: /* @__PURE__ */ writer(fromGetPayloadParams),
    responses: { 200: toGetPayloadResponse },
    errors: { 400: toRequestProblem, 404: toProblem },
    tolerant,
  };

  /**
   * Read a payload exactly as it arrived
   *
   * `GET /deliveries/{id}/payload`
   */
  getPayload<Mode extends Observe = 'body'>(
    input: GetPayloadInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: GetPayloadResponse }, Mode>> {
    return this.client.send(this.getPayloadOperation, input);
  }

  /**
   * Read a payload exactly as it arrived
   *
   * `GET /deliveries/{id}/payload`
   */
  readonly getPayloadResource: ResourceMethod<GetPayloadInput, GetPayloadResponse> =
    this.client.resource(this.getPayloadOperation);
}

@Injectable({ providedIn: 'root' })
export class FeedApi {
  private readonly client = injectClient(API_OPTIONS, 'FeedApi');

  private readonly listActivitiesOperation: Operation<{ 200: FeedPage }> = {
    name: 'listActivities',
    method: 'GET',
    path: '/feed',
    query: /* @__PURE__ */ writer(fromListActivitiesQuery),
    responses: { 200: toFeedPage },
    errors: { 400: toRequestProblem },
    tolerant,
  };

  /**
   * List activities, latest first
   *
   * `GET /feed`
   */
  listActivities<Mode extends Observe = 'body'>(
    input?: ListActivitiesInput & RequestOptions<Mode>,
  ): Observable<Result<{ 200: FeedPage }, Mode>> {
    return this.client.send(this.listActivitiesOperation, input);
  }

  /**
   * List activities, latest first
   *
   * `GET /feed`
   */
  readonly listActivitiesResource: ResourceMethod<ListActivitiesInput, FeedPage> =
    this.client.resource(this.listActivitiesOperation);

  private readonly countKindsOperation: Operation<{ 200: KindCount[] }> = {
    name: 'countKinds',
    method: 'GET',
    path: '/kinds',
    responses: { 200: toCountKindsResponse },
    tolerant,
  };

  /**
   * Count the activities of each kind
   *
   * `GET /kinds`
   */
  countKinds<Mode extends Observe = 'body'>(
    input?: RequestOptions<Mode>,
  ): Observable<Result<{ 200: KindCount[] }, Mode>> {
    return this.client.send(this.countKindsOperation, input);
  }

  /**
   * Count the activities of each kind
   *
   * `GET /kinds`
   */
  readonly countKindsResource: ResourceMethod<object, KindCount[]> = this.client.resource(
    this.countKindsOperation,
  );
}
