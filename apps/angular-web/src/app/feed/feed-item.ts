import { date, mapper, optional, pipe, string, type Output } from '@remold/core';
import type { Activity } from '../api/gateway';

/** The client keeps the fields of a kind that is newer than its document under one key. */
const fieldsOf = (activity: Activity): object =>
  'id' in activity ? activity : { ...activity.additionalProperties, kind: activity.kind };

/** The view model of an activity: what all kinds share, with the actor and repository as text. */
export const toFeedItem = mapper(
  pipe(fieldsOf, {
    id: string,
    kind: string,
    event: string,
    action: optional(string),
    title: string,
    actor: ['actor?.login', string],
    repository: ['repository?.name', string],
    occurredAt: optional(date),
    details: 'details',
  }),
);

export type FeedItem = Output<typeof toFeedItem>;
