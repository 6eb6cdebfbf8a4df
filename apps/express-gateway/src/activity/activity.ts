import { check, json, mapper, pipe, variant, type Output } from '@remold/core';
import { datedEvents, toGeneral } from './general';
import {
  commentOn,
  toIssue,
  toPullRequest,
  toPush,
  toRelease,
  toStar,
  toWorkflowRun,
} from './kinds';

export interface Delivery {
  readonly id: string;
  readonly event: string;
  /** The JSON text as it arrived. */
  readonly payload: string;
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const parsePayload = mapper(pipe(json, check(isObject, 'expected a JSON object')));

// GitHub names the event in a header. It goes beside the payload's keys, not around them, so that
// the path of an issue is the one that the sender wrote.
export const open = ({ id, event, payload }: Delivery): object => ({
  ...parsePayload(payload),
  $id: id,
  $event: event,
});

export const byEvent = variant(
  '$event',
  {
    ...datedEvents,
    push: toPush,
    issues: toIssue,
    pull_request: toPullRequest,
    issue_comment: commentOn('issue'),
    pull_request_review_comment: commentOn('pull_request'),
    discussion_comment: commentOn('discussion'),
    release: toRelease,
    star: toStar,
    workflow_run: toWorkflowRun,
  },
  toGeneral,
);

/** Turns a delivery into an item of the feed. */
export const toActivity = mapper(pipe(open, byEvent), {
  name: 'Activity',
  description: 'An item of the feed. Its `kind` says which `details` it has.',
});

export type Activity = Output<typeof toActivity>;
