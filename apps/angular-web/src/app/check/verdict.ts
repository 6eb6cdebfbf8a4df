import { json, mapper, pipe } from '@remold/core';
import { mapWith } from '@remold/rxjs';
import { catchError, map, of, type Observable } from 'rxjs';
import {
  ApiError,
  toReceiveDeliveryRequest,
  toRequestProblem,
  type DeliveriesApi,
} from '../api/gateway';
import { toFeedItem, type FeedItem } from '../feed/feed-item';

export interface Draft {
  readonly event: string;
  readonly payload: string;
}

interface PayloadIssue {
  readonly path: readonly (string | number)[];
  readonly code: string;
  readonly message: string;
}

/** Either the model, or the issues that stand in its way. */
export interface Verdict {
  readonly activity?: FeedItem;
  readonly issues: readonly PayloadIssue[];
}

const parsePayload = mapper(pipe(json, toReceiveDeliveryRequest));

/** Asks what the gateway would make of a payload. Nothing is stored. */
export function verdictOn({ event, payload }: Draft, api: DeliveriesApi): Observable<Verdict> {
  // The client accepts only an object, so any other text is refused here.
  const body = parsePayload.safe(payload);
  if (!body.ok) return of({ issues: body.error.issues });

  return api
    .receiveDelivery({
      query: { dryRun: true },
      headers: { xGitHubEvent: event },
      body: body.value,
    })
    .pipe(
      mapWith(toFeedItem),
      map((activity) => ({ activity, issues: [] })),
      catchError((error: unknown) => {
        if (!(error instanceof ApiError && error.is(toRequestProblem))) throw error;
        return of({ issues: error.body.errors });
      }),
    );
}
